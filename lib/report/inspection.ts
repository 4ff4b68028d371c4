// What `freshlot inspect` prints. Rows and columns go by the numbers and letters that a spreadsheet shows.
import type { Inspection } from '../io/inspection';
import { columnLetters } from '../io/sheet';
import type { ColumnReading, TableReading } from '../io/tables/reading/types';
import { columnMeaning, tableMeaning } from '../io/tables/to-columns';
import type { Catalogue } from '../language/catalogue';
import { english } from '../language/en';
import { groupBy } from '../support/collections';
import { alignColumns } from './text-table';

/** A run of columns for periods or families takes one line. */
function columnLine(same: ColumnReading[], words: Catalogue): string[] {
  const [first] = same;
  const { report, terms } = words;
  const span = (textOf: (column: ColumnReading) => string): string =>
    same.length > 1 ? `${textOf(first)} … ${textOf(same.at(-1)!)}` : textOf(first);
  const notes = [
    first.basis && report.bases[first.basis],
    first.unitBasis && first.unitBasis !== first.basis && `${terms.unit} ${report.bases[first.unitBasis]}`,
    first.keep && `${terms.keep} ${first.keep.join('|')}`,
  ];
  return [
    `  ${span(({ column }) => columnLetters(column))}`,
    span(({ heading }) => heading.slice(0, 40)),
    first.means ? (columnMeaning(first, terms) ?? terms.filter) : report.notRead,
    first.unit ?? '',
    notes.filter(Boolean).join(', '),
  ];
}

function tableLines(reading: TableReading, words: Catalogue): string[] {
  const { name, basis, means, rows, leftOut } = reading;
  const { report } = words;
  const columns = reading.columns.filter((column) => column.heading !== '' || column.means);
  const runs = groupBy(columns, (column) => (column.isAcross ? `across ${column.unit}` : column));
  const hasRows = means !== 'plant' && means !== 'ignore' && means !== undefined;
  const notes = basis ? ` (${report.bases[basis]})${hasRows ? `, ${report.rowsCount(rows)}` : ''}` : '';
  return [
    `${name}: ${tableMeaning(reading, words.terms) ?? report.notRead}${notes}`,
    ...(columns.length > 0
      ? alignColumns(
          [...runs.values()].map((same) => columnLine(same, words)),
          '  ',
          Infinity,
        )
      : []),
    ...leftOut.map(
      ({ as, rows }) =>
        `  ${report.rowsLeftOut(
          rows.map((row) => String(row + 1)),
          report.leftOutAs[as],
        )}`,
    ),
  ];
}

export const inspectionText = ({ tables }: Inspection, words: Catalogue): string =>
  tables.map((reading) => tableLines(reading, words).join('\n')).join('\n\n');

/** docs/tables.md describes it. Meanings are spelled as in `columns`, in English. */
export const inspectionJson = ({ tables, warnings, faults }: Inspection): object => ({
  tables: tables.map((reading) => ({
    table: reading.name,
    means: tableMeaning(reading, english.terms),
    basis: reading.basis,
    rows: reading.rows,
    leftOut: reading.leftOut.map(({ as, rows }) => ({ as, rows: rows.map((row) => row + 1) })),
    columns: reading.columns.map((column) => ({
      column: columnLetters(column.column),
      heading: column.heading,
      means: columnMeaning(column, english.terms),
      basis: column.basis,
      unit: column.unit,
      unitBasis: column.unitBasis,
      keep: column.keep,
    })),
  })),
  warnings,
  faults,
});
