// The requests that change something. The page asks afterwards what there is to show.
import { changesSchema, type PlantChange } from '../problem/plant-changes';
import { InputError } from '../support/errors';
import { parseValid } from '../support/schema';
import type { Desk } from './desk';
import { makeEdit, undoEdit } from './editing';
import { accept, plan, whatIf } from './planning';
import type { DeskRequest, RequestTo } from './requests';
import { settingsSchema } from './settings';
import { sortUploads, trayFile, withUploads } from './tray';

/** A search stops at `end`, and keeps what it has. */
export async function act(
  desk: Desk,
  request: Exclude<DeskRequest, { action: 'show' }>,
  end: AbortSignal,
): Promise<void> {
  if (request.action === 'stop') return desk.searches.stop();
  await desk.refresh();
  switch (request.action) {
    case 'read':
      return read(desk, request);
    case 'startTime':
      return setStartTime(desk, request);
    case 'correct':
      return correct(desk, request);
    case 'plan':
    case 'planAfresh':
      return plan(desk, request.action === 'planAfresh', end);
    case 'whatIf':
      return whatIf(desk, changeIn(request), end);
    case 'accept':
      return accept(desk, request.id);
    case 'edit':
      return makeEdit(desk, request.edit, end);
    case 'undo':
      return undoEdit(desk, request.id, end);
  }
}

const read = (desk: Desk, { files, ...given }: RequestTo<'read'>): Promise<void> =>
  desk.change(async ({ settings, uploads }) => {
    const sorted = await sortUploads(files.map(({ name, base64 }) => trayFile(name, Buffer.from(base64, 'base64'))));
    const changes = {
      settings: settingsSchema.parse({ ...settings, ...given }),
      uploads: sorted.plant.length > 0 ? desk.uploadsOf(withUploads(desk.data.files, sorted.plant)) : uploads,
    };
    desk.dropped = sorted.plan ?? desk.dropped;
    return changes;
  });

const setStartTime = (desk: Desk, { line, time }: RequestTo<'startTime'>): Promise<void> =>
  desk.change(({ settings }) => {
    const others = settings.startTimes.filter((own) => own.line !== line);
    return { settings: { ...settings, startTimes: [...others, { line, time }] } };
  });

/** One that says nothing takes the saved one back. One that makes no sense for these tables is refused. */
const correct = (desk: Desk, { table, heading, means, unit, keep }: RequestTo<'correct'>): Promise<void> =>
  desk.change(async (state) => {
    const others = state.corrections.filter((own) => own.table !== table || (own.heading ?? '') !== heading);
    if (!means && !unit && !keep) return { corrections: others };
    const corrections = [...others, { table, heading, means, unit, keep }];
    const { tables, faults } = await desk.dataWith(corrections);
    if (!tables) throw new InputError(faults);
    return { corrections };
  });

function changeIn({ subject, amount }: RequestTo<'whatIf'>): PlantChange | undefined {
  if (subject === undefined) return undefined;
  const colon = subject.indexOf(':');
  return parseValid(changesSchema, [{ [subject.slice(0, colon)]: subject.slice(colon + 1), amount }])[0] as PlantChange;
}
