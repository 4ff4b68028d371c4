export { solve } from './runtime/solve';
export { solveMilp } from './runtime/solve-milp';
export { generate } from './problem/generate';
