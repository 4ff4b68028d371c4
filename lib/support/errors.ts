/** One thing wrong with the input: where it is, and why. */
export interface Fault {
  place: string;
  message: string;
}

/** Something to know about the input, which did not stop the work. */
export interface Warning extends Fault {
  /** The plan may be wrong because of it. */
  important?: boolean;
}

export type SolverErrorCode =
  | 'ADDON_UNAVAILABLE'
  | 'SOLVER_FAILED'
  | 'SOLVER_CRASHED'
  | 'MEMORY_LIMIT'
  | 'CPLEX_NOT_FOUND'
  | 'CPLEX_LICENCE'
  | 'CPLEX_SIZE_LIMIT';

/** Whoever looks for faults stops once there are more than this. */
export const MOST_FAULTS = 200;
const MOST_FAULTS_SHOWN = 50;

/** Ends a list that was cut short. */
const MORE_FAULTS: Readonly<Fault> = { place: '', message: `there are more faults than these ${MOST_FAULTS}` };

export const describeFault = ({ place, message }: Fault): string => (place ? `${place}: ${message}` : message);

export const emitWarning = (warning: Warning): void => process.emitWarning(describeFault(warning), 'FreshlotWarning');

/** The problem, plan, options or file is wrong. Trying again will not help. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code = 'INVALID_INPUT';

  readonly faults: Fault[];

  constructor(faults: Fault[]) {
    const isCut = faults.length > MOST_FAULTS;
    const lines = faults.slice(0, MOST_FAULTS_SHOWN).map(describeFault);
    const rest = Math.min(faults.length, MOST_FAULTS) - lines.length;
    if (rest > 0) lines.push(`and ${isCut ? 'over ' : ''}${rest} more`);
    super(lines.join('\n'));
    this.faults = isCut ? [...faults.slice(0, MOST_FAULTS), { ...MORE_FAULTS }] : faults;
  }
}

/** The solver could not run, or died before it had a plan. */
export class SolverError extends Error {
  override readonly name = 'SolverError';

  constructor(
    readonly code: SolverErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(place: string, message: string): never {
  throw new InputError([{ place, message }]);
}

export const messageOf = (error: unknown): string => (error as Error | undefined)?.message ?? String(error);

/** An error as it crosses threads and processes, which keep no classes. */
export interface ErrorRecord {
  code: SolverErrorCode | 'INVALID_INPUT';
  message: string;
  faults?: Fault[];
}

export function toErrorRecord(error: unknown): ErrorRecord {
  if (error instanceof InputError) return { code: error.code, message: error.message, faults: error.faults };
  return { code: error instanceof SolverError ? error.code : 'SOLVER_FAILED', message: messageOf(error) };
}

export function fromErrorRecord({ code, message, faults }: ErrorRecord): InputError | SolverError {
  return code === 'INVALID_INPUT' ? new InputError(faults ?? [{ place: '', message }]) : new SolverError(code, message);
}
