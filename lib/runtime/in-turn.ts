import { setImmediate as nextPhase } from 'node:timers/promises';

/** For a step that is long on a large plant: the host's timers and sockets get their turn first. */
export async function inTurn<T>(step: () => T): Promise<T> {
  // One alone may come before the timers.
  await nextPhase();
  await nextPhase();
  return step();
}
