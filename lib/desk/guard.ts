// Only the planner's own page, on this computer, may use the server.
import type { IncomingMessage } from 'node:http';

/** A request that gets an HTTP error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Any other name may be a stranger's that was pointed at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export function refuseStrangers({ method, url = '', headers }: IncomingMessage): void {
  const { host = '', origin, 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = headers;
  if (!OWN_HOST.test(host)) throw new Refusal(403, 'This server answers only to localhost.');
  const isLinkToPage = method === 'GET' && destination === 'document' && /^\/(\?|$)/.test(url);
  const isOwnSite = site === 'same-origin' || site === 'none' || isLinkToPage;
  if (!isOwnSite || (origin !== undefined && origin !== `http://${host}`))
    throw new Refusal(403, 'This server answers only to its own page.');
}

export async function readJsonBody(request: IncomingMessage, mostBytes: number): Promise<unknown> {
  const tooLarge = new Refusal(413, 'The upload is too large.');
  if (Number(request.headers['content-length']) > mostBytes) throw tooLarge;
  // Another origin's page cannot send this type without asking first.
  if (!request.headers['content-type']?.startsWith('application/json'))
    throw new Refusal(415, 'Send application/json.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > mostBytes) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The body is not JSON.');
  }
}
