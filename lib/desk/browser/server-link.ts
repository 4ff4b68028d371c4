// This tab's requests to the server.
import type { Answer } from './answer.js';

export const { language, mostBytes, lost, tooLarge, unreadable } = document.getElementById('desk')!.dataset;

// A reload finds its desk again. A copy of a tab gets the storage of one that is still open, and must not share its desk.
if (sessionStorage.isOpen) sessionStorage.copyOf = sessionStorage.desk;
if (sessionStorage.isOpen || !sessionStorage.desk) sessionStorage.desk = crypto.randomUUID();
const { desk, copyOf } = sessionStorage;
let leaving = new AbortController();

addEventListener('pageshow', () => (sessionStorage.isOpen = 'yes'));
// A browser may keep a page that has been left, and its requests with it.
addEventListener('pagehide', () => {
  sessionStorage.removeItem('isOpen');
  leaving.abort();
  leaving = new AbortController();
});

export const alarm = (text = ''): string =>
  Object.assign(document.createElement('div'), { className: 'alarm', role: 'alert', textContent: text }).outerHTML;

/** Never rejects. */
export async function send(request: object): Promise<Answer> {
  const { signal } = leaving;
  try {
    const response = await fetch(`/desk?language=${language}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ desk, copyOf, ...request }),
      signal,
    });
    return response.ok ? await response.json() : { complaint: alarm(await response.text()) };
  } catch {
    return signal.aborted ? {} : { complaint: alarm(lost) };
  }
}

export const encoded = (file: File): Promise<{ name: string; base64: string }> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve({ name: file.name, base64: String(reader.result).split('base64,')[1] ?? '' });
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
