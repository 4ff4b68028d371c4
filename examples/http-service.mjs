// A small planning service. POST a problem to /solve; progress and the result come back as server-sent events.
//   node examples/http-service.mjs
//   curl -N -H 'content-type: application/json' --data-binary @examples/meat-plant.json 'localhost:8080/solve?timeLimit=10'
import { createServer } from 'node:http';
import { InputError, solve } from 'freshlot';

const { HOST = '127.0.0.1', PORT = 8080 } = process.env;
const MOST_BODY_BYTES = 2 * 2 ** 20;
const MOST_SECONDS = 60;
const MOST_SOLVES = 32;
let solves = 0;

const refusal = (status, message) => Object.assign(new Error(message), { status });

async function readJson(request) {
  // A web page cannot send this type to another origin without asking first.
  if (!request.headers['content-type']?.startsWith('application/json')) throw refusal(415, 'Send application/json');
  const chunks = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > MOST_BODY_BYTES) throw refusal(413, `The body is over ${MOST_BODY_BYTES} bytes`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
  } catch (error) {
    throw refusal(400, error.message);
  }
}

function sendEvent(response, name, data) {
  if (!response.headersSent)
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
}

async function handle(request, response) {
  const url = new URL(request.url, 'http://localhost');
  if (request.method !== 'POST' || url.pathname !== '/solve') throw refusal(404, 'POST a problem to /solve');
  const disconnected = new AbortController();
  response.on('close', () => disconnected.abort());
  const problem = await readJson(request);

  if (solves >= MOST_SOLVES) throw refusal(503, 'Too many solves are waiting');
  solves++;
  const result = await solve(problem, {
    timeLimit: Math.min(Number(url.searchParams.get('timeLimit') ?? MOST_SECONDS), MOST_SECONDS),
    memoryLimit: 2048,
    signal: disconnected.signal,
    onProgress: (progress) => sendEvent(response, 'progress', progress),
  }).finally(() => solves--);
  console.log(`${result.status}, stopped by ${result.stoppedBy}`);
  sendEvent(response, 'result', result);
}

const server = createServer(async (request, response) => {
  try {
    await handle(request, response);
  } catch (error) {
    const body = { error: error.message, faults: error.faults };
    const status = error.status ?? (error instanceof InputError ? 400 : 500);
    if (response.headersSent) sendEvent(response, 'error', body);
    else response.writeHead(status, { 'content-type': 'application/json' }).write(JSON.stringify(body));
    request.resume();
  }
  response.end();
});

server.listen(PORT, HOST, () => console.log(`Listening on http://${HOST}:${server.address().port}`));
