import { MilpBuilder } from '../milp/builder';
import { fromErrorRecord, SolverError } from '../support/errors';
import { SolverProcess } from './solver-process';

/** Rejects unless a new solver process can start and load the addon. It takes no cores from the budget. */
export function checkEngine(): Promise<void> {
  let solver: SolverProcess | undefined;
  return new Promise<void>((resolve, reject) => {
    solver = new SolverProcess({
      message(message) {
        if (message.type === 'done') resolve();
        if (message.type === 'failed') reject(fromErrorRecord(message.error));
      },
      died: (reason) => reject(new SolverError('SOLVER_CRASHED', `The solver process does not start (${reason}).`)),
    });
    const model = new MilpBuilder().build().milp;
    const settings = { gap: 0, threads: 1, seed: 0, nodeLimit: 0 };
    solver.send({ type: 'start', job: { kind: 'milp', model, settings }, memoryLimit: Infinity });
  }).finally(() => solver?.kill());
}
