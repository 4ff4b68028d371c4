// Sends what the planner does to the server, and puts the views that come back in their places.
const element = <T extends HTMLElement>(selector: string): T => document.querySelector<T>(selector)!;

const settings = element<HTMLFormElement>('#settings');
const chooser = element<HTMLInputElement>('#drop input');
const { language, mostBytes, lost, tooLarge, unreadable } = element('#desk').dataset;
/** A reload finds its desk again. */
const desk: string = (sessionStorage.desk ??= crypto.randomUUID());
let leaving = new AbortController();

function complain(text = ''): void {
  const alarm = Object.assign(document.createElement('div'), { className: 'alarm', role: 'alert', textContent: text });
  element('#progress').replaceChildren(alarm);
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let begun = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [first, ...others] = chunk.value.split('\n');
    const lines = [begun + first, ...others];
    begun = lines.pop()!;
    yield* lines;
  }
}

async function ask(action: string, files: { name: string; base64: string }[] = []): Promise<void> {
  const { signal } = leaving;
  const values = Object.fromEntries(new FormData(settings));
  sessionStorage.settings = JSON.stringify(values);
  try {
    const response = await fetch(`/desk?language=${language}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ desk, action, files, ...values }),
      signal,
    });
    if (!response.ok) return complain(await response.text());
    for await (const line of linesOf(response))
      for (const [id, source] of Object.entries<string>(JSON.parse(line))) element(`#${id}`).innerHTML = source;
  } catch {
    if (!signal.aborted) complain(lost);
  }
}

const encoded = (file: File): Promise<{ name: string; base64: string }> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve({ name: file.name, base64: String(reader.result).split('base64,')[1] ?? '' });
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

async function upload(files: File[]): Promise<void> {
  if (files.reduce((total, { size }) => total + size, 0) > Number(mostBytes)) return complain(tooLarge);
  await Promise.all(files.map(encoded)).then(
    (contents) => ask('read', contents),
    () => complain(unreadable),
  );
  // The same file, once mended, must count as a new choice.
  chooser.value = '';
}

element('#actions').addEventListener('click', (event) => {
  const { action } = (event.target as HTMLElement).dataset;
  if (!action) return;
  event.preventDefault();
  if (action === 'print') print();
  else if (action === 'stop' || settings.reportValidity()) void ask(action);
});
settings.addEventListener('change', ({ target }) => {
  // Leaving that field for a button must not replace the button in mid-click.
  if ((target as HTMLInputElement).name !== 'seconds') void ask('read');
});
settings.addEventListener('submit', (event) => event.preventDefault());
chooser.addEventListener('change', () => void upload([...chooser.files!]));

for (const type of ['dragover', 'dragleave', 'drop'] as const)
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') void upload([...event.dataTransfer!.files]);
  });

// A browser may keep a page that has been left, and its requests with it.
addEventListener('pagehide', () => {
  leaving.abort();
  leaving = new AbortController();
});
addEventListener('pageshow', () => void ask('show'));

for (const [name, value] of Object.entries<string>(JSON.parse(sessionStorage.settings ?? '{}')))
  element<HTMLInputElement>(`#settings [name="${name}"]`).value = value;
