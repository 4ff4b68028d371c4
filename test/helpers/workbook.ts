// Workbooks as other programs write them, down to the XML.
import { strToU8, zipSync } from 'fflate';
import { scratch } from './system';

/** A cell's style is its place here. */
const FORMATS = [
  'General',
  'dd/mm/yyyy',
  'h:mm',
  '[h]:mm:ss',
  '0%',
  '000',
  '0.0 "kg/h"',
  '[mm]',
  '[m]',
  '[ss]',
  '0" h"',
  '0\\ \\m\\i\\n',
];

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A value, or the XML of a whole cell. No cell or row has an address unless it says so. */
const cell = (value) => {
  if (value === undefined) return '<c/>';
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
};

export const formatted = (value: number, format: string) => `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;

/** The last style has a font that is struck through. */
export const struck = (value: string | number) => cell(value).replace('<c', `<c s="${FORMATS.length}"`);

export interface Tab {
  rows?: any[][];
  merges?: string[];
  hiddenRows?: number[];
  state?: string;
  isChart?: boolean;
}

export function workbook(tabs: Record<string, Tab>, settings = '', moreParts: Record<string, string> = {}): string {
  const entries = Object.entries(tabs);
  const sheetXml = ({ rows = [], merges = [], hiddenRows = [] }: Tab) =>
    `<x:worksheet xmlns:x="main"><x:sheetData>${rows
      .map((row, at) => `<row${hiddenRows.includes(at + 1) ? ' hidden="1"' : ''}>${row.map(cell).join('')}</row>`)
      .join(
        '',
      )}</x:sheetData><mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></x:worksheet>`;
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}">${settings}<sheets>${entries
      .map(([name, { state = 'visible' }], at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`)
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${entries
      .map(
        ([, { isChart }], at) =>
          `<Relationship Id="r${at}" Type="${RELATIONS}/${isChart ? 'chartsheet' : 'worksheet'}" Target="/xl/tabs/${at}.xml"/>`,
      )
      .join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${FORMATS.map((code, at) => `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`).join('')}</numFmts>
      <fonts><font><strike val="0"/></font><font><strike/></font></fonts>
      <cellXfs>${FORMATS.map((_, at) => `<xf numFmtId="${200 + at}" fontId="0"/>`).join('')}<xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(entries.map(([, tab], at) => [`xl/tabs/${at}.xml`, sheetXml(tab)])),
    ...moreParts,
  };
  const zipped = zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
    level: 1,
  });
  return `${scratch({ 'plant.xlsx': zipped })}/plant.xlsx`;
}
