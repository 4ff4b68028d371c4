// A small planning service, with no temporary files: node examples/http-service.mjs
//
// POST /solve      takes a plant as a workbook or as JSON. A workbook gets a workbook back, and JSON gets server-sent
//                  events: progress, each better plan, and the result. ?form=xlsx, html, json or events chooses otherwise.
// POST /what-if    queues the plant for `freshlot worker`, and answers with the job's id. It needs REDIS_URL.
// GET /jobs/ID     that job's state, and its result once it is done.
//
//   curl -H 'content-type: application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' \
//     --data-binary @plant.xlsx -o plan.xlsx 'localhost:8080/solve?timeLimit=10'
//   curl -N -H 'content-type: application/json' --data-binary @examples/meat-plant.json localhost:8080/solve
import { createServer } from 'node:http';
import { InputError, readProblem, renderResult, solve } from 'freshlot';

const { HOST = '127.0.0.1', PORT = 8080, REDIS_URL } = process.env;
const MOST_BODY_BYTES = 2 * 2 ** 20;
const MOST_SECONDS = 60;
const MOST_SOLVES = 32;
const MEMORY_LIMIT = 2048;
const MEDIA_TYPES = {
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  json: 'application/json',
  html: 'text/html; charset=utf-8',
  events: 'text/event-stream',
};

const queue = REDIS_URL && (await (await import('freshlot/queue')).openQueue({ redis: REDIS_URL }));
let solves = 0;

const refusal = (status, message) => Object.assign(new Error(message), { status });

async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MOST_BODY_BYTES) throw refusal(413, `The body is over ${MOST_BODY_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readPlant(request, query) {
  // A web page cannot send these types to another origin without asking first.
  const form = ['xlsx', 'json'].find((known) => request.headers['content-type']?.startsWith(MEDIA_TYPES[known]));
  if (!form) throw refusal(415, `Send ${MEDIA_TYPES.xlsx} or ${MEDIA_TYPES.json}`);
  const warnings = [];
  const problem = await readProblem(
    { name: `plant.${form}`, data: await readBody(request) },
    { locale: query.locale, onWarning: (warning) => warnings.push(warning) },
  );
  return { form, problem, warnings };
}

const limitsOf = ({ timeLimit = MOST_SECONDS }) => ({
  timeLimit: Math.min(Number(timeLimit), MOST_SECONDS),
  memoryLimit: MEMORY_LIMIT,
});

function send(response, status, form, content) {
  response.writeHead(status, { 'content-type': MEDIA_TYPES[form] }).write(content);
}

function sendEvent(response, name, data) {
  if (!response.headersSent)
    response.writeHead(200, { 'content-type': MEDIA_TYPES.events, 'cache-control': 'no-store' });
  response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
}

async function handleSolve(request, response, query) {
  const disconnected = new AbortController();
  response.on('close', () => disconnected.abort());
  const { form: sentForm, problem, warnings } = await readPlant(request, query);
  const { form = sentForm === 'json' ? 'events' : sentForm, language } = query;
  if (!Object.hasOwn(MEDIA_TYPES, form))
    throw refusal(400, `form must be one of ${Object.keys(MEDIA_TYPES).join(', ')}`);
  // A client that is slow to read misses updates, and never the result.
  const streaming = (name) => (data) => response.writableNeedDrain || sendEvent(response, name, data);

  if (solves >= MOST_SOLVES) throw refusal(503, 'Too many solves are waiting');
  solves++;
  const result = await solve(problem, {
    ...limitsOf(query),
    signal: disconnected.signal,
    ...(form === 'events' && { onProgress: streaming('progress'), onPlan: streaming('plan') }),
  }).finally(() => solves--);
  console.log(`${result.status}, stopped by ${result.stoppedBy}`);
  if (disconnected.signal.aborted) return;
  if (form !== 'events')
    return send(response, 200, form, await renderResult(form, problem, result, { warnings, language }));
  for (const warning of warnings) sendEvent(response, 'warning', warning);
  sendEvent(response, 'result', result);
}

async function handleWhatIf(request, response, query) {
  const { problem, warnings } = await readPlant(request, query);
  const id = await queue.submitWhatIf(problem, limitsOf(query));
  send(response, 202, 'json', JSON.stringify({ id, warnings }));
}

async function handleJob(id, response) {
  const { error, ...status } = await queue.status(id);
  send(response, 200, 'json', JSON.stringify({ ...status, error: error?.message }));
}

function handle(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const query = Object.fromEntries(searchParams);
  const route = `${request.method} ${pathname}`;
  const jobId = /^GET \/jobs\/([\w-]+)$/.exec(route)?.[1];
  if (route === 'POST /solve') return handleSolve(request, response, query);
  if (route !== 'POST /what-if' && !jobId) throw refusal(404, 'POST a plant to /solve or /what-if');
  if (!queue) throw refusal(501, 'Start this service with REDIS_URL to queue what-ifs');
  return jobId ? handleJob(jobId, response) : handleWhatIf(request, response, query);
}

const server = createServer(async (request, response) => {
  try {
    await handle(request, response);
  } catch (error) {
    const body = { error: error.message, faults: error.faults };
    const status = error.status ?? (error instanceof InputError ? 400 : 500);
    if (response.headersSent) sendEvent(response, 'error', body);
    else send(response, status, 'json', JSON.stringify(body));
    request.resume();
  }
  response.end();
});

server.listen(PORT, HOST, () => console.log(`Listening on http://${HOST}:${server.address().port}`));
