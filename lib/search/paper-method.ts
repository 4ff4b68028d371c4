import type { Ending, Search, Start } from './search';

/** The paper's model as one MILP, on the back end's own threads. */
export async function paperMethod(search: Search, { incumbent, hint }: Start): Promise<Ending> {
  search.brief();
  search.notePlan(incumbent);
  if (hint && !incumbent) await search.hands[0].run('resize', hint);
  return search.solveWhole({ kind: 'paper', threads: search.settings.threads });
}
