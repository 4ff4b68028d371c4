// What the page asks for. Each answer is a stream of views.
import { z } from 'zod';
import type { Catalogue } from '../language/catalogue';
import type { Milestone, Progress } from '../plan/types';
import { messageOf } from '../support/errors';
import type { Desk } from './desk';
import { alarm, controlViews, pricingView, reportView, searchView, type Views } from './views';

const MOST_FILES = 100;
const PROGRESS_MILLISECONDS = 200;

const blankAsAbsent = z
  .string()
  .max(40)
  .transform((text) => text || undefined);

export const requestSchema = z.object({
  desk: z.uuid(),
  action: z.enum(['show', 'read', 'plan', 'planAfresh', 'whatIf', 'stop']),
  from: blankAsAbsent,
  to: blankAsAbsent,
  locale: blankAsAbsent,
  seconds: z.coerce.number().min(0),
  files: z.array(z.object({ name: z.string().max(255), base64: z.string() })).max(MOST_FILES),
});

type DeskRequest = z.infer<typeof requestSchema>;

export interface Page {
  words: Catalogue;
  /** Aborts when it goes away. */
  signal: AbortSignal;
  show(views: Views): void;
}

export async function act(desk: Desk, request: DeskRequest, page: Page): Promise<void> {
  const { action, from, to, locale, files } = request;
  if (action === 'stop') return desk.stop();
  const uploads = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') }));
  const earlier = await desk.tray.update(uploads, { from, to, locale });
  if (earlier) desk.start = earlier;

  const controls = (): Views => controlViews(desk, request.desk, page.words);
  if (action === 'read') return page.show(controls());
  // After a reload, the search that the page left behind is just ending.
  const work = action === 'show' ? desk.settle() : search(desk, request, page);
  page.show(controls());
  const failure = await work.then(
    (): Views => ({}),
    (error): Views => ({ progress: alarm(messageOf(error)) }),
  );
  if (!page.signal.aborted) page.show({ ...controls(), ...reportView(desk, page.words), ...failure });
}

function search(desk: Desk, { action, seconds: timeLimit }: DeskRequest, { words, signal, show }: Page): Promise<void> {
  let shownAt = -Infinity;
  const showAtTimes = (views: () => Views): void => {
    if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    show(views());
  };
  if (action === 'whatIf')
    return desk.whatIf({
      timeLimit,
      signal,
      onProgress: (progress) => showAtTimes(() => pricingView(progress, words)),
    });

  const history: Milestone[] = [];
  const onProgress = (progress: Progress): void =>
    showAtTimes(() => {
      const last = history.at(-1);
      if (progress.cost !== undefined && (progress.cost !== last?.cost || progress.bound !== last.bound))
        history.push(progress);
      return searchView(progress, history, words);
    });
  return desk.plan(action === 'planAfresh', { timeLimit, signal, onProgress });
}
