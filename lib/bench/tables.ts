import { alignColumns } from '../report/text-table';
import { groupBy, largest, sum } from '../support/collections';
import { formatNumber } from '../support/text';
import { PUBLISHED } from './published';
import { describeSettings, keyOf, type RunRecord } from './records';

const SPLIT = ['holding', 'setup', 'backlog', 'opening'] as const;

const whole = (value: number): string => (Number.isFinite(value) ? formatNumber(value, 0) : '-');
const decimal = (value: number): string => (Number.isFinite(value) ? value.toFixed(2) : '-');

/** Of the runs that have the value. */
function mean(runs: readonly RunRecord[], valueOf: (run: RunRecord) => number | undefined): number {
  const values = runs.flatMap((run) => valueOf(run) ?? []);
  return sum(values) / values.length;
}

function markdown(header: string[], rows: string[][]): string {
  const [head, ...body] = alignColumns([header, ...rows], ' | ').map((line) => `| ${line} |`);
  const rule = head.replace(/[^|]/g, '-').replace(/(?<=\|-*\|.*)-\|/g, ':|');
  return [head, rule, ...body].join('\n');
}

function resultRows(group: string, runs: RunRecord[]): string[][] {
  // A run with no plan has proven nothing about any plan: its gap counts as 100%.
  const gaps = runs.filter(({ status }) => status !== 'infeasible').map(({ gap = 1 }) => 100 * gap);
  const count = (holds: (run: RunRecord) => boolean): string => `${runs.filter(holds).length}/${runs.length}`;
  const ours = [
    group,
    count(({ cost }) => cost !== undefined),
    count(({ status }) => status === 'optimal'),
    ...[
      mean(runs, ({ cost }) => cost?.total),
      ...(['bound', 'nodes', 'iterations'] as const).map((field) => mean(runs, (run) => run[field])),
    ].map(whole),
    ...[mean(runs, ({ seconds }) => seconds), sum(gaps) / gaps.length, Math.min(...gaps), Math.max(...gaps)].map(
      decimal,
    ),
  ];
  const paper = PUBLISHED[group];
  return paper
    ? [
        ours,
        [
          '  published',
          '',
          '',
          ...[paper.cost, paper.bound, paper.nodes, paper.iterations, paper.seconds].map(whole),
          ...paper.gap.map(decimal),
        ],
      ]
    : [ours];
}

function splitRows(group: string, runs: RunRecord[]): string[][] {
  const ours = [group, ...SPLIT.map((part) => whole(mean(runs, ({ cost }) => cost?.[part])))];
  const paper = PUBLISHED[group];
  return paper ? [ours, ['  published', ...SPLIT.map((part) => whole(paper.split[part]))]] : [ours];
}

function paceRows(group: string, runs: RunRecord[]): string[][] {
  const nearFinal = ({ history = [], cost }: RunRecord): number | undefined =>
    history.find((point) => cost && point.cost! <= 1.03 * cost.total)?.seconds;
  const slowest = (valueOf: (run: RunRecord) => number | undefined): string =>
    decimal(Math.max(...runs.flatMap((run) => valueOf(run) ?? [])));
  const firstPlan = ({ firstPlanSeconds }: RunRecord): number | undefined => firstPlanSeconds;
  const memory = whole(largest(runs.map(({ peakMemory = 0 }) => peakMemory)));
  return [
    [
      group,
      decimal(mean(runs, firstPlan)),
      slowest(firstPlan),
      decimal(mean(runs, nearFinal)),
      slowest(nearFinal),
      slowest(({ seconds }) => seconds),
      memory,
    ],
  ];
}

/** The paper's tables as Markdown, once for each combination of settings among the records. */
export function benchTables(records: readonly RunRecord[]): string {
  const distinct = [...new Map(records.map((record) => [keyOf(record), record])).values()];
  const studies = groupBy(
    distinct.sort((a, b) => a.group.localeCompare(b.group, 'en')),
    ({ settings }) => describeSettings(settings),
  );
  const sections = [...studies].flatMap(([settings, runs]) => {
    const groups = [...groupBy(runs, ({ group }) => group)];
    const tableOf = (header: string[], rowsOf: (group: string, runs: RunRecord[]) => string[][]): string =>
      markdown(
        header,
        groups.flatMap(([group, members]) => rowsOf(group, members)),
      );
    return [
      `Means with ${settings}\nOn ${[...new Set(runs.map(({ hardware }) => hardware))].join('; ')}`,
      tableOf(
        ['Group', 'Plans', 'Optimal', 'Cost', 'Bound', 'Nodes', 'Iterations', 'Seconds', 'Gap %', 'min', 'max'],
        resultRows,
      ),
      tableOf(['Cost split', 'Holding', 'Setup', 'Backlog', 'Opening'], splitRows),
      tableOf(['Pace', 'First plan s', 'max', 'Within 3% s', 'max', 'Longest run s', 'Peak MiB'], paceRows),
    ];
  });
  const hasPublished = distinct.some(({ group }) => PUBLISHED[group]);
  const note =
    "Published: CPLEX on 20 cores for up to 2 hours, on the authors' own instances. Ours follow the same recipe but are not the same.";
  return [...sections, ...(hasPublished ? [note] : [])].join('\n\n');
}
