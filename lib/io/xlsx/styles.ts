// A cell stores only a number. Its format says whether that is a date, a time, a percentage or a code,
// and may show a unit. Its font may strike it through.
import { DAY_MILLISECONDS } from '../../support/calendar';
import { withDigits } from '../../support/digits';
import type { Value } from '../sheet';
import { parseMeasure } from '../tables/words/unit-words';
import { isSet, visitXml } from './xml';

/** Turns a cell's number into what it shows. */
type NumberFormat = (value: number) => Value;

export interface Style {
  format?: NumberFormat;
  unit?: string;
  isStruck: boolean;
}

/** Stand-ins for the formats that ECMA-376 fixes by number, where they are not plain numbers. */
const BUILT_IN: [first: number, last: number, code: string][] = [
  [9, 10, '0%'],
  [14, 17, 'd'],
  [18, 21, 'h'],
  [22, 22, 'd'],
  [27, 31, 'd'],
  [32, 33, 'h'],
  [34, 36, 'd'],
  [45, 47, 'h'],
  [50, 58, 'd'],
];

function asClock(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * DAY_MILLISECONDS);
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23).replace('.000', '');
  return `${days < 0 ? '-' : ''}${Math.floor(milliseconds / 3_600_000)}:${rest}`;
}

function formatFor(code: string, serialOf1970: number): NumberFormat | undefined {
  // Quoted text, escapes, colours and currencies say nothing of the number; [h] does.
  const marks = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '').toLowerCase();
  if (/^0{2,30}$/.test(code))
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value);
  if (marks.includes('%')) return (value) => `${withDigits(100 * value, 12)}%`;
  // A format of units typed without quotes, such as 0 min, has digits; a date's or a time's has them only in seconds.
  if (/[0#]/.test(marks.replace(/s\]?[.,]0+/, ''))) return undefined;
  if (/[hs]|\[m+\]/.test(marks) && !/[dy]/.test(marks)) return asClock;
  if (!/[dmy]/.test(marks)) return undefined;
  return (value) => (Math.abs(value) < 3e6 ? new Date(Math.round((value - serialOf1970) * DAY_MILLISECONDS)) : value);
}

/** As in `0.0" kg"`. A currency is left out, as whole sheets get one that their figures do not all have. */
function unitShownBy(code: string): string | undefined {
  const [positive] = code.replace(/\[[^\]]*\]|[_*]./g, '').split(';');
  const text = positive
    .replace(/^(?:general|[0#?.,\s])+/i, '')
    .replace(/["\\]/g, '')
    .trim();
  const dimension = text.length < positive.length && parseMeasure(text)?.unit.dimension;
  return dimension === 'time' || dimension === 'amount' ? text : undefined;
}

export function readStyles(part: Buffer | undefined, serialOf1970: number): Style[] {
  const codes = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const styles: { id: number; font: number }[] = [];
  let list = '';
  visitXml(part, {
    open(name, { numFmtId, formatCode = '', fontId, val = '1' }) {
      if (['numFmts', 'fonts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode.slice(0, 255));
      if (name === 'font' && list === 'fonts') struckFonts.push(false);
      if (name === 'strike' && list === 'fonts') struckFonts[struckFonts.length - 1] = isSet(val);
      if (name === 'xf' && list === 'cellXfs') styles.push({ id: Number(numFmtId), font: Number(fontId) });
    },
  });
  return styles.map(({ id, font }) => {
    const code = codes.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? '';
    const format = formatFor(code, serialOf1970);
    return { format, unit: format ? undefined : unitShownBy(code), isStruck: struckFonts[font] === true };
  });
}
