// The columns that no field has taken, and what a sheet hides. Each stands out unless it is known to be harmless.
import type { Term } from '../../../language/en/terms';
import { alertAt, type Phrase, refuseAt, warningAt } from '../../../language/phrase';
import type { Warning } from '../../../support/errors';
import { closestName, nearestName } from '../../../support/text';
import { columnLetters } from '../../sheet';
import type { Cell, Table } from '../grid/table';
import { asidesNamed, hasWord, isSumHeading, specialsNamed } from '../words/names';
import { type ColumnName, COLUMNS, LISTED_LOTS, TABLES } from '../words/vocabulary';
import { holdsFigures, resembles } from './likeness';
import type { Matcher } from './matcher';
import { settleColumn } from './settle';
import { columnOf, type ColumnReading, type Field, termOf } from './types';

const DESCRIBING: readonly Field[] = ['id', 'name', 'description', 'label'];
/** What an order, a stock or a firm lot may repeat of its product. */
const OF_PRODUCT: readonly Field[] = ['product', 'line', 'family'];
/** Where a table lacks these, what is assumed is seldom meant. */
const RISKY_DEFAULTS: readonly Field[] = ['unitTime', 'shelfLife', 'lastPeriod'];

const spellingsOf = (field: Field): readonly string[] => COLUMNS[field as ColumnName] ?? [termOf(field)];

function isHarmless(matcher: Matcher, heading: Cell): boolean {
  const { kind, sought } = matcher;
  const name = matcher.nameOf(heading);
  const named = matcher.meaningOf(heading).columns;
  const isListOfLots = LISTED_LOTS.some((table) => table === kind);
  // Beside a route, a lot is a size and not a serial number.
  if (sought.has('minLot') && /^(lot|batch)/i.test(name)) return false;
  return (
    asidesNamed(name).some((aside) => aside === 'harmless' || kind === 'firmLots' || isListOfLots) ||
    (isListOfLots && (named.includes('quantity') || specialsNamed(name).includes('unit'))) ||
    named.some((field) => DESCRIBING.includes(field)) ||
    (sought.has('product') &&
      named.some((field) => field === 'product' || (OF_PRODUCT.includes(field) && !sought.has(field)))) ||
    (kind === 'holidays' && specialsNamed(name).includes('dayOff') && !holdsFigures(matcher.table, heading.column))
  );
}

/** Why leaving it out may be a mistake, and the field that it may be meant for. */
function dangerOf(matcher: Matcher, heading: Cell): { phrase?: Phrase; meant?: Field } {
  const { sought, table } = matcher;
  const named = matcher.meaningOf(heading).columns;
  const rival = named.find((name) => (sought.get(name) ?? -1) >= 0);
  if (rival) return { phrase: ['rivalColumn', termOf(rival), columnLetters(sought.get(rival)!)] };
  if (named.includes('state') || hasWord(heading.text, 'status')) return { phrase: ['statusColumn'] };
  if (named.length > 0) return { phrase: ['misplacedColumn', termOf(named[0])] };

  const absent = [...sought.keys()].filter((field) => columnOf(matcher, field) < 0);
  const meant = absent.find((field) => spellingsOf(field).some((spelling) => resembles(heading.text, spelling)));
  if (meant) return { phrase: ['lookAlikeColumn', termOf(meant)], meant };
  if (!holdsFigures(table, heading.column)) return {};
  const lacks = absent.filter(
    (field) => RISKY_DEFAULTS.includes(field) && (field !== 'unitTime' || absent.includes('rate')),
  );
  return { phrase: lacks.length ? ['figuresBesideDefaults', lacks.map(termOf)] : ['unusedFigures'] };
}

function warningOf(matcher: Matcher, heading: Cell, known: readonly string[]): Warning {
  const { text, place } = heading;
  const ignoring = { means: 'ignore' as Term };
  if (text === '') return alertAt(place, ['namelessColumn'], settleColumn(heading, ignoring));
  if (isSumHeading(text) && !hasWord(text, 'cost') && !hasWord(text, 'time'))
    return warningAt(place, ['unknownColumn', text, undefined, false], settleColumn(heading, ignoring));
  const { phrase, meant } = dangerOf(matcher, heading);
  const nearest = matcher.meaningOf(heading).columns.length ? undefined : nearestName(text, known);
  const ways = [...(meant ? [{ means: termOf(meant) }] : []), ignoring];
  return alertAt(
    place,
    ['unknownColumn', text, nearest, Boolean(phrase)],
    ...(phrase ? [phrase] : []),
    settleColumn(heading, ...ways),
  );
}

/** Marks the harmless ones as ignored, and warns of the others. `otherNames` are headings that the table could have had. */
export function settleRest(matcher: Matcher, otherNames: readonly string[], warnings: Warning[]): void {
  const { table, sought, columns, kind } = matcher;
  const known = [...Array.from(sought.keys(), termOf), ...otherNames];
  for (const heading of table.headings) {
    const reading = columns[heading.column];
    const said = matcher.said.get(heading.column);
    if (reading.means) continue;
    if (said?.keep && !said.means) Object.assign(reading, { means: 'filter', basis: 'said' });
    else if (heading.text !== '' && isHarmless(matcher, heading)) matcher.claim(heading, 'ignore');
    else if (said?.means) {
      const spellings = [...[...sought.keys()].flatMap(spellingsOf), ...otherNames, 'ignore'];
      refuseAt(said.place, ['noSuchField', said.means, TABLES[kind][0], closestName(said.means, spellings)]);
    } else if (table.hasValues(heading.column)) warnings.push(warningOf(matcher, heading, known));
  }
}

/** A filter or a tidy-up hides data without taking it away. */
export function hiddenIn(table: Table, readings: readonly ColumnReading[]): Warning[] {
  const { hidden, place } = table.sheet;
  if (!hidden) return [];
  const rows = table.rows.filter((row) => hidden.rows.has(row)).map((row) => String(row + 1));
  const columns = readings
    .filter(({ column, means, basis }) => hidden.columns.has(column) && means && means !== 'ignore' && basis !== 'said')
    .map(({ column }) => columnLetters(column));
  const findings: (Phrase | false)[] = [
    hidden.sheet && ['hiddenSheet'],
    rows.length > 0 && ['hiddenRows', rows],
    columns.length > 0 && ['hiddenColumns', columns],
  ];
  return findings.flatMap((finding) => (finding ? alertAt(place, finding) : []));
}
