// Enough of MPS for MIPLIB 3: no ranges, and no spaces in names.
import { readFileSync } from 'node:fs';

const BOUNDS = {
  UP: (upper) => ({ upper }),
  LO: (lower) => ({ lower }),
  FX: (value) => ({ lower: value, upper: value }),
  FR: () => ({ lower: -Infinity }),
  BV: () => ({ upper: 1, integer: true }),
};

export function readMps(path) {
  const rows = new Map();
  const columns = new Map();
  let section = '';
  let integer = false;
  const eachPair = (fields, visit) =>
    fields.forEach((name, at) => at % 2 === 0 && visit(rows.get(name), Number(fields[at + 1])));
  const readers = {
    ROWS: ([kind, name]) => rows.set(name, { kind, terms: [], side: 0 }),
    COLUMNS([name, ...fields]) {
      if (fields[0] === "'MARKER'") return (integer = fields[1] === "'INTORG'");
      if (!columns.has(name)) columns.set(name, { index: columns.size, lower: 0, upper: Infinity, integer });
      eachPair(fields, (row, value) => row.terms.push([columns.get(name).index, value]));
    },
    RHS: (fields) => eachPair(fields.slice(fields.length % 2), (row, value) => (row.side = value)),
    BOUNDS: ([kind, , name, value]) => Object.assign(columns.get(name), BOUNDS[kind](Number(value))),
  };
  for (const line of readFileSync(path, 'utf8').split('\n')) {
    const fields = line.trim().split(/\s+/);
    if (line.startsWith('*') || !fields[0]) continue;
    if (/^\S/.test(line)) section = fields[0];
    else if (readers[section]) readers[section](fields);
    else throw new Error(`${path}: the section ${section} cannot be read`);
  }

  const costs = new Map([...rows.values()].find(({ kind }) => kind === 'N').terms);
  const limits = [...rows.values()].filter(({ kind }) => kind !== 'N');
  const terms = limits.flatMap((row) => row.terms);
  let entries = 0;
  return {
    objective: Float64Array.from(columns.values(), ({ index }) => costs.get(index) ?? 0),
    columnLower: Float64Array.from(columns.values(), ({ lower }) => lower),
    columnUpper: Float64Array.from(columns.values(), ({ upper }) => upper),
    integer: Uint8Array.from(columns.values(), (column) => column.integer),
    rowLower: Float64Array.from(limits, ({ kind, side }) => (kind === 'L' ? -Infinity : side)),
    rowUpper: Float64Array.from(limits, ({ kind, side }) => (kind === 'G' ? Infinity : side)),
    rowStart: Int32Array.from([0, ...limits.map((row) => (entries += row.terms.length))]),
    columnIndex: Int32Array.from(terms, ([column]) => column),
    value: Float64Array.from(terms, ([, value]) => value),
  };
}
