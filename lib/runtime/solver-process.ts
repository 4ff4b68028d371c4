import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { forkSolver } from './fork-solver';
import { type FromSolver, HOST_SIGNALS, isFromSolver, type ToSolver } from './messages';

const IDLE_MILLISECONDS = 30_000;
const ERROR_OUTPUT_KEPT = 600;

export interface ProcessListener {
  message(message: FromSolver): void;
  died(reason: string): void;
}

const idle: SolverProcess[] = [];

/** The host's handle on a solver process. Whatever happens in there stays in there. */
export class SolverProcess {
  private readonly child: ChildProcess;
  private parkedMemory = 0;
  private errorOutput = '';
  private idleTimer?: NodeJS.Timeout;

  /** A warm process if there is one, and earlier solves have not left it near this one's limit. */
  static take(listener: ProcessListener, memoryLimit: number): SolverProcess {
    for (const warm of idle.filter(({ parkedMemory }) => parkedMemory > 0.7 * memoryLimit)) warm.kill();
    const solver = idle.pop() ?? new SolverProcess();
    clearTimeout(solver.idleTimer);
    solver.listener = listener;
    solver.keepHostAlive(true);
    return solver;
  }

  constructor(private listener?: ProcessListener) {
    this.child = forkSolver();
    this.child.stderr?.on('data', (chunk) => (this.errorOutput = (this.errorOutput + chunk).slice(-ERROR_OUTPUT_KEPT)));
    this.child.on('message', (message) => isFromSolver(message) && this.listener?.message(message));
    this.child.on('error', (error) => this.onDeath(error.message));
    this.child.on('close', (code, signal) =>
      this.onDeath(`${signal ?? `exit code ${code}`} ${this.errorOutput}`.trim()),
    );
  }

  /** Whether its death, before it began a job, says nothing of that job: it died idle, or of a signal meant for the host. */
  get diedByChance(): boolean {
    return this.parkedMemory > 0 || HOST_SIGNALS.some((signal) => signal === this.child.signalCode);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  send(message: ToSolver): void {
    // A failed send means that the process is gone, which 'close' reports with a better reason.
    this.child.send?.(message, () => {});
  }

  /** Keeps the process for the next solve, without keeping the host alive. */
  park(memory: number): void {
    this.parkedMemory = memory;
    this.listener = undefined;
    this.keepHostAlive(false);
    this.idleTimer = setTimeout(() => this.kill(), IDLE_MILLISECONDS).unref();
    idle.push(this);
  }

  kill(): void {
    this.listener = undefined;
    clearTimeout(this.idleTimer);
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    this.child.kill('SIGKILL');
  }

  private onDeath(reason: string): void {
    const { listener } = this;
    this.kill();
    listener?.died(reason);
  }

  private keepHostAlive(isBusy: boolean): void {
    for (const handle of [this.child, this.child.channel, this.child.stderr as Socket | null])
      handle?.[isBusy ? 'ref' : 'unref']();
  }
}
