import type { Ending, SearchState, Start } from './search-state';

/** The paper's model as one MILP, on the back end's own threads. */
export async function paperMethod(search: SearchState, { incumbent, hint }: Start): Promise<Ending> {
  search.begin();
  search.notePlan(incumbent);
  if (hint && !incumbent) await search.workers[0].run('repair', hint);
  return search.solveWhole({ kind: 'paper', threads: search.settings.threads });
}
