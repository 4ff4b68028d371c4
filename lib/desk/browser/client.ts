// Sends what the planner does to the server, and puts the views that come back in their places.
import { onLotDropped } from './board.js';
import morphdom from './morphdom.js';
import { alarm, encoded, mostBytes, send, tooLarge, unreadable } from './server-link.js';

const POLL_MILLISECONDS = { busy: 300, idle: 1500 };
/** These last as long as a search, so nothing waits for them. */
const SEARCHES = ['plan', 'planAfresh', 'whatIf', 'edit', 'undo'];

const element = <T extends HTMLElement>(selector: string): T => document.querySelector<T>(selector)!;
const dialog = element<HTMLDialogElement>('dialog');
const chooser = element<HTMLInputElement>('#drop input');

const view: Record<string, string> = { ...JSON.parse(sessionStorage.view ?? '{}'), editor: '' };
let revision: string | undefined;
let latestLook: Promise<void>;
let looks = 0;
let isCutOff = false;
let searches = 0;
let poll: number | undefined;
let turn: Promise<unknown> = Promise.resolve();

function complain(html = ''): void {
  for (const place of document.querySelectorAll('.complaint')) place.replaceChildren();
  const place = element(dialog.open ? 'dialog .complaint' : '#progress .complaint');
  place.innerHTML = html;
  if (html) place.scrollIntoView({ block: 'nearest' });
}

/** What the planner is typing, has chosen or has unfolded stays. */
function needsUpdate(from: HTMLElement, to: HTMLElement): boolean {
  if (from instanceof HTMLDetailsElement) to.toggleAttribute('open', from.open);
  if (from !== document.activeElement || !(from instanceof HTMLInputElement)) return !from.isEqualNode(to);
  from.defaultValue = (to as HTMLInputElement).defaultValue;
  return false;
}

function put(id: string, html: string): void {
  const place = element(`#${id}`);
  const filled = Object.assign(place.cloneNode() as HTMLElement, { innerHTML: html });
  morphdom(place, filled, { onBeforeElUpdated: needsUpdate });
}

/** Asks what there is to show, now and then again. */
const look = (): Promise<void> => (latestLook = lookOnce(++looks));

async function lookOnce(own: number): Promise<void> {
  clearTimeout(poll);
  const answer = await send({ action: 'show', view, revision, hadPlant: 'hadPlant' in sessionStorage });
  if (own !== looks) return latestLook;
  poll = setTimeout(look, POLL_MILLISECONDS[answer.isBusy || searches > 0 ? 'busy' : 'idle']);
  if (isCutOff !== Boolean(answer.complaint)) complain(answer.complaint);
  isCutOff = Boolean(answer.complaint);
  revision = answer.revision;
  if (answer.hasPlant) sessionStorage.hadPlant = 'yes';
  for (const [id, html] of Object.entries(answer.views ?? {})) put(id, html);
  if (!element('#editor').hasChildNodes()) dialog.close();
  else if (!dialog.open && view.editor) dialog.showModal();
}

function lookAt(changes: Record<string, string>): Promise<void> {
  sessionStorage.view = JSON.stringify(Object.assign(view, changes));
  revision = undefined;
  return look();
}

/** A new plan is shown as soon as it is there. */
function viewAfter(action: string): Record<string, string> {
  if (!SEARCHES.includes(action)) return {};
  const leavesData = action.startsWith('plan') && ['news', 'columns'].includes(view.tab);
  return { accepted: '', ...(action === 'edit' && { editor: '' }), ...(leavesData && { tab: 'schedule' }) };
}

/** Requests go in the order in which they were made. Resolves to whether it was carried out. */
async function act(action: string, fields: object = {}): Promise<boolean> {
  const isSearch = SEARCHES.includes(action);
  const answered = turn.then(() => send({ action, ...fields }));
  if (isSearch) {
    searches++;
    setTimeout(look, 100);
  } else turn = answered;
  complain();
  const { complaint } = await answered;
  if (isSearch) searches--;
  if (complaint) complain(complaint);
  else await lookAt(viewAfter(action));
  if (!complaint && (action === 'edit' || action === 'undo')) document.querySelector<HTMLElement>('.outcome')?.focus();
  return !complaint;
}

async function submit(form: HTMLFormElement): Promise<void> {
  const { action } = form.dataset;
  if (!action || dialog.classList.contains('waiting') || !form.reportValidity()) return;
  const fields = Object.fromEntries(new FormData(form));
  dialog.classList.toggle('waiting', action === 'edit');
  const isDone = await act(action, action === 'edit' ? { edit: fields } : fields);
  dialog.classList.remove('waiting');
  if (!isDone && 'onChange' in form.dataset) form.reset();
}

async function upload(files: File[]): Promise<void> {
  if (files.reduce((total, { size }) => total + size, 0) > Number(mostBytes)) return complain(alarm(tooLarge));
  await Promise.all(files.map(encoded)).then(
    (contents) => act('read', { files: contents }),
    () => complain(alarm(unreadable)),
  );
  // The same file, once mended, must count as a new choice.
  chooser.value = '';
}

async function press({ dataset }: HTMLElement): Promise<void> {
  const startsSearch = dataset.action?.startsWith('plan');
  if (startsSearch && !element<HTMLFormElement>('#settings').reportValidity()) return;
  if (dataset.action) await act(dataset.action, JSON.parse(dataset.fields!));
  if (dataset.view) await lookAt(JSON.parse(dataset.view));
  if ('print' in dataset) print();
}

addEventListener('click', ({ target }) => {
  const button = (target as Element).closest('button');
  if (button) void press(button);
});
addEventListener('submit', (event) => {
  event.preventDefault();
  void submit(event.target as HTMLFormElement);
});
addEventListener('input', ({ target }) => {
  const { form, name, value } = target as HTMLInputElement;
  if (form && 'looks' in form.dataset) void lookAt({ [name]: value });
});
addEventListener('change', ({ target }) => {
  const input = target as HTMLInputElement;
  if (input === chooser) void upload([...chooser.files!]);
  else if (input.form?.id === 'settings' && input.checkValidity()) void act('read', { [input.name]: input.value });
  else if (input.form && 'onChange' in input.form.dataset) void submit(input.form);
});
dialog.addEventListener('close', () => {
  element('dialog .complaint').replaceChildren();
  if (view.editor) void lookAt({ editor: '' });
});

for (const type of ['dragover', 'dragleave', 'drop'] as const)
  addEventListener(type, (event) => {
    event.preventDefault();
    const hasFiles = event.dataTransfer!.types.includes('Files');
    document.body.classList.toggle('dragging', hasFiles && type === 'dragover');
    if (hasFiles && type === 'drop') void upload([...event.dataTransfer!.files]);
  });
onLotDropped((edit) => void act('edit', { edit }));
addEventListener('pageshow', () => void look());
