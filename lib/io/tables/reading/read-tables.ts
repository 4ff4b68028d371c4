// The first step: what each table and column means, and which rows count.
import { alertAt } from '../../../language/phrase';
import { sumBy } from '../../../support/collections';
import { fold } from '../../../support/text';
import type { StoredSheet } from '../../sheet';
import type { Table } from '../grid/table';
import { parseMeasure, type Unit } from '../words/unit-words';
import { SETTINGS, type TableName } from '../words/vocabulary';
import { linesCalled, matchChangeovers, remainderOf } from './changeover-columns';
import { assignUnits, guessOvertimeUnits } from './column-units';
import { choicesOf, matchColumns, type Matchers, textsOf } from './columns';
import type { Said } from './corrections';
import { type Findings, findTables, type Found } from './find-tables';
import { hiddenIn, settleRest } from './left-out';
import { Matcher } from './matcher';
import { RowChooser } from './rows';
import { matchSettings } from './setting-columns';
import { settleColumn, settleTable } from './settle';
import { columnOf, type Field, type TableReading } from './types';

/** A sheet, with its grid if it is one of the plant's tables. With faults, no problem can be built. */
export interface Reading extends Findings {
  sheets: { reading: TableReading; table?: Table }[];
}

export async function readTables(
  stored: readonly StoredSheet[],
  corrections: readonly Said[],
  path: string,
): Promise<Reading> {
  const findings: Findings = { warnings: [], faults: [] };
  const { warnings, faults } = findings;
  const sheets = await findTables(stored, corrections, path, findings);
  const plant = sheets.find(({ reading, table }) => table && reading.means === 'plant');
  if (plant) {
    plant.reading.columns = matchSettings(plant.table!, plant.said, findings);
    plant.reading.choices = { fields: Object.keys(SETTINGS) as Field[], resources: [] };
  }

  const matched = new Map<Found, Matcher>();
  for (const sheet of sheets)
    if (sheet.table && sheet !== plant)
      matched.set(sheet, new Matcher(sheet.table, sheet.reading.means as TableName, sheet.said));
  const matchers: Matchers = Object.fromEntries([...matched.values()].map((matcher) => [matcher.kind, matcher]));
  matchColumns(matchers);
  const resourceIds = textsOf(matchers.resources, 'resource');
  const lineIds = textsOf(matchers.lines, 'line');
  for (const [sheet, matcher] of matched) {
    if (matcher.kind !== 'changeovers') continue;
    if (isForKnownLines(sheet, matcher, lineIds, findings)) matchChangeovers(matcher);
    else matched.delete(sheet);
  }

  const defined = new Set([...resourceIds, ...lineIds, ...textsOf(matchers.products, 'product')].map(fold));
  for (const [{ reading }, matcher] of matched) {
    reading.columns = matcher.columns;
    reading.choices = { fields: choicesOf(matcher), resources: matcher.kind === 'lines' ? resourceIds : [] };
    reading.leftOut = new RowChooser(matcher, defined, warnings).choose();
    reading.rows = matcher.table.rows.length - sumBy(reading.leftOut, ({ rows }) => rows.length);
    settleRest(matcher, matcher.kind === 'lines' ? resourceIds : [], warnings);
    assignUnits(matcher, warnings);
    doubtBalance(matcher, findings);
    faults.push(...matcher.faults);
  }
  const time = timeUnitOf(sheets);
  for (const matcher of [matchers.lines, matchers.overtime])
    if (matcher && time) guessOvertimeUnits(matcher, time, warnings);
  for (const { reading, table } of sheets) if (table) warnings.push(...hiddenIn(table, reading.columns));
  return { sheets, warnings, faults };
}

/** Whatever else is in the name of a table of changeovers must be one line. Otherwise it is left out. */
function isForKnownLines(
  sheet: Found,
  { saidOfTable }: Matcher,
  lineIds: readonly string[],
  { warnings }: Findings,
): boolean {
  const { reading } = sheet;
  const rest = remainderOf(saidOfTable?.means ?? reading.name);
  if (rest === '') return true;
  const meant = linesCalled(rest, lineIds);
  if (meant.length === 1) {
    reading.line = meant[0];
    return true;
  }
  warnings.push(alertAt(reading.place, ['notOneLine', rest], settleTable(reading.name, 'changeovers', 'ignore')));
  sheet.table = reading.means = reading.basis = undefined;
  return false;
}

/** A plain balance beside an order's quantity is most likely what is open of it, but could be the stock. */
function doubtBalance(matcher: Matcher, { warnings }: Findings): void {
  const open = matcher.columns[columnOf(matcher, 'openQuantity')];
  if (!open || open.basis === 'said' || !/^(saldo|balance)\W*(\(|$)/i.test(open.heading)) return;
  open.basis = 'guessed';
  const heading = matcher.table.headings[open.column];
  if (columnOf(matcher, 'quantity') >= 0)
    warnings.push(
      alertAt(heading.place, ['balanceAsOpen'], settleColumn(heading, { means: 'open quantity' }, { means: 'ignore' })),
    );
}

/** That of the lines' capacity, or else of any other working time. */
function timeUnitOf(sheets: readonly Found[]): Unit | undefined {
  const texts = (['capacity', 'timeUnit', 'overtime', 'setupTime', 'unitTime'] as const).flatMap((field) =>
    sheets.flatMap(({ reading, table }) =>
      reading.columns
        .filter(({ means }) => means === field)
        .map(({ unit, cells: [at] = [] }) => unit ?? (at && table!.cell(...at).text) ?? ''),
    ),
  );
  return texts.map((text) => parseMeasure(text)?.unit).find((unit) => unit?.dimension === 'time');
}
