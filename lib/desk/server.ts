import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { type Catalogue, CATALOGUES, LANGUAGES } from '../language/catalogue';
import { PACKAGE_ROOT } from '../milp/addon';
import { LIMITS } from '../problem/limits';
import { messageOf } from '../support/errors';
import { act, requestSchema } from './actions';
import { Desk } from './desk';
import { type Download, resultDownload, starterDownload } from './downloads';
import { readJsonBody, Refusal, refuseStrangers } from './guard';
import { deskPage } from './page';
import type { Views } from './views';

const HOST = '127.0.0.1';
/** One for each browser tab. The one that has been idle longest makes way. */
const MOST_DESKS = 8;
/** Files come in base 64. */
const MOST_BODY_BYTES = (4 / 3) * LIMITS.fileBytes + 2 ** 16;
const CLIENT_SCRIPT = join(PACKAGE_ROOT, 'dist', 'desk', 'browser', 'client.js');

const HEADERS = new Map([
  [
    'content-security-policy',
    "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ],
  ['x-content-type-options', 'nosniff'],
  ['cache-control', 'no-store'],
]);

/** Browsers list their languages by preference. */
function wordsFor(request: IncomingMessage, url: URL): Catalogue {
  const wishes = [url.searchParams.get('language') ?? '', ...(request.headers['accept-language'] ?? '').split(',')];
  const known = wishes.flatMap((wish) =>
    LANGUAGES.filter((code) => code === wish.trim().toLowerCase().split(/[-;]/)[0]),
  );
  return CATALOGUES[known.at(0) ?? 'en'];
}

const send = (response: ServerResponse, type: string, content: string | Uint8Array, status = 200): void =>
  void response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(content);

const sendDownload = (response: ServerResponse, { name, content }: Download): void =>
  void response
    .writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename="${name}"`,
    })
    .end(content);

class DeskServer {
  private readonly desks = new Map<string, Desk>();

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      refuseStrangers(request);
      await this.route(request, response.setHeaders(HEADERS));
    } catch (error) {
      if (response.headersSent) return void response.destroy();
      send(response, 'text/plain', messageOf(error), error instanceof Refusal ? error.status : 500);
      request.resume();
    }
  }

  private async route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(`http://${HOST}${request.url}`);
    const [route, words] = [`${request.method} ${url.pathname}`, wordsFor(request, url)];
    if (route === 'GET /') return send(response, 'text/html', deskPage(words));
    if (route === 'GET /client.js') return send(response, 'text/javascript', await readFile(CLIENT_SCRIPT));
    if (route === 'GET /starter.xlsx') return sendDownload(response, await starterDownload(words));
    if (route === 'POST /desk') return this.act(request, response, words);
    const [, id, ending] = /^GET \/download\/([\w-]+)\.(\w+)$/.exec(route) ?? [];
    if (!id) throw new Refusal(request.method === 'GET' ? 404 : 405, 'There is no such page.');
    sendDownload(response, await resultDownload(this.desks.get(id), ending, words));
  }

  private async act(request: IncomingMessage, response: ServerResponse, words: Catalogue): Promise<void> {
    const gone = new AbortController();
    response.on('close', () => gone.abort());
    const { data } = requestSchema.safeParse(await readJsonBody(request, MOST_BODY_BYTES));
    if (!data) throw new Refusal(400, 'The request is not one that the page makes.');
    const show = (views: Views): void => {
      const sources = Object.entries(views).map(([id, { source }]) => [id, source]);
      response.write(`${JSON.stringify(Object.fromEntries(sources))}\n`);
    };
    await act(this.deskFor(data.desk), data, { words, signal: gone.signal, show });
    response.end();
  }

  private deskFor(id: string): Desk {
    const desk = this.desks.get(id) ?? new Desk();
    this.desks.delete(id);
    if (this.desks.size >= MOST_DESKS) {
      const [idle] = [...this.desks].find(([, other]) => !other.isBusy) ?? [];
      if (idle === undefined) throw new Refusal(503, 'Too many pages are planning at once.');
      this.desks.delete(idle);
    }
    this.desks.set(id, desk);
    return desk;
  }
}

/** Listens on loopback. Closing it ends every search. */
export async function serveDesk(port: number): Promise<{ url: string; close(): void }> {
  const desks = new DeskServer();
  const server = createServer((request, response) => void desks.answer(request, response));
  await once(server.listen(port, HOST), 'listening');
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
