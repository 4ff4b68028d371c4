// The parts of the page that change. The browser only puts them in place.
import { randomUUID } from 'node:crypto';
import type { Catalogue } from '../../language/catalogue';
import { type Content, markup } from '../../report/html/markup';
import { warningList } from '../../report/html/page';
import { InputError, messageOf } from '../../support/errors';
import type { Answer } from '../browser/answer';
import type { Desk } from '../desk';
import { Objection } from '../objection';
import type { RequestTo } from '../requests';
import { alarm } from './controls';
import { editorView } from './editors';
import { acceptanceView, actionsView, filesView, plantView, searchView, settingsView } from './morning';
import { reportView } from './report';
import { planSceneOf, sceneOf } from './scene';

/** So that no page takes a restarted server's revision for the one that it shows. */
const RUN = randomUUID();

export function complaint(error: unknown, words: Catalogue): Answer {
  if (error instanceof InputError) return { complaint: alarm(warningList(error.faults, words)).source };
  return { complaint: alarm(error instanceof Objection ? error.say(words) : messageOf(error)).source };
}

const sourcesOf = (views: Record<string, Content>): Answer['views'] =>
  Object.fromEntries(Object.entries(views).map(([id, content]) => [id, markup`${content}`.source]));

export async function shown(
  { desk, id }: { desk: Desk; id: string },
  request: RequestTo<'show'>,
  words: Catalogue,
): Promise<Answer> {
  try {
    await desk.refresh();
  } catch (error) {
    return complaint(error, words);
  }
  const scene = sceneOf(desk, id, request.view, words);
  const hasPlant = desk.data.files.length > 0;
  const revision = `${RUN} ${id} ${desk.revision} ${hasPlant}`;
  const state = { revision, isBusy: desk.searches.running !== undefined, hasPlant };
  if (scene.planned) desk.searches.keepWarm(request.view.editor !== undefined && request.revision === undefined);
  const search = searchView(scene);
  if (request.revision === revision) return { ...state, views: sourcesOf({ search }) };

  const planScene = planSceneOf(scene);
  const isLost = request.hadPlant && !hasPlant && !desk.folder;
  const views = {
    place: desk.folder?.path,
    files: filesView(scene),
    settings: settingsView(scene),
    actions: actionsView(scene),
    acceptance: acceptanceView(scene),
    plant: [isLost && alarm(words.desk.plantIsGone), plantView(scene)],
    search,
    report: reportView(scene, planScene),
    editor: editorView(scene, planScene),
  };
  return { ...state, views: sourcesOf(views) };
}
