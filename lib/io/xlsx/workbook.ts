import { posix } from 'node:path';
import { refuseAt } from '../../language/phrase';
import { MOST_CELLS, SERIAL_OF_1970, type SourceSheet } from '../sheet';
import { readNumberFormats } from './number-formats';
import { isSet, unzipWithinLimit, visitXml } from './parts';
import { readWorksheet, type SheetContext, TextRuns } from './worksheet';

/** A link from one part to another. `kind` is the last word of its type, such as `worksheet`. */
interface Link {
  id?: string;
  kind: string;
  target: string;
}

export class Workbook {
  /** Charts among them. */
  readonly tabs: { name: string; isHidden: boolean; link?: Link }[] = [];
  private readonly parts: Map<string, Buffer>;
  private readonly links: Link[];
  private serialOf1970 = SERIAL_OF_1970.from1900;
  private awaitsCalculation = false;

  constructor(
    bytes: Uint8Array,
    private readonly path: string,
  ) {
    this.parts = unzipWithinLimit(bytes, path);
    const main = this.linksOf('').find(({ kind }) => kind === 'officeDocument')?.target ?? 'xl/workbook.xml';
    this.links = this.linksOf(main);
    visitXml(this.part(main), {
      open: (element, attributes) => {
        const { name = '', state = 'visible', date1904, fullCalcOnLoad } = attributes;
        if (element === 'workbookPr' && isSet(date1904)) this.serialOf1970 = SERIAL_OF_1970.from1904;
        if (element === 'calcPr') this.awaitsCalculation = isSet(fullCalcOnLoad);
        if (element !== 'sheet') return;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
        this.tabs.push({ name, isHidden: state !== 'visible', link: this.links.find((link) => link.id === id) });
      },
    });
  }

  readSheets(): SourceSheet[] {
    const { serialOf1970, awaitsCalculation } = this;
    let cellsLeft = MOST_CELLS;
    const context: SheetContext = {
      sharedStrings: this.readSharedStrings(),
      formats: readNumberFormats(this.linked('styles'), serialOf1970),
      awaitsCalculation,
      checkSize: (cells) => {
        if (cells > cellsLeft) refuseAt(this.path, ['sheetsTooLarge', MOST_CELLS]);
      },
    };
    return this.tabs.flatMap(({ name, isHidden, link }) => {
      if (!link) throw new Error(`the sheet "${name}" is not there`);
      if (link.kind !== 'worksheet') return [];
      const { rows, merges, hiddenRows, hiddenColumns } = readWorksheet(this.part(link.target), context);
      cellsLeft -= rows.length * (rows[0]?.length ?? 0);
      const hidden = { sheet: isHidden, rows: hiddenRows, columns: hiddenColumns };
      return { name, place: `${this.path}, sheet "${name}"`, rows, merges, hidden, serialOf1970 };
    });
  }

  private readSharedStrings(): string[] {
    const [strings, runs]: [string[], TextRuns] = [[], new TextRuns()];
    visitXml(this.linked('sharedStrings'), {
      open: (name) => runs.open(name),
      close: (name, text) => (name === 'si' ? strings.push(runs.take()) : runs.close(name, text)),
    });
    return strings;
  }

  private linksOf(part: string): Link[] {
    const { dir, base } = posix.parse(part);
    const links: Link[] = [];
    visitXml(this.parts.get(posix.join(dir, '_rels', `${base}.rels`)), {
      open(_, { Id: id, Type: type, Target: target }) {
        if (type && target)
          links.push({
            id,
            kind: posix.basename(type),
            target: posix.resolve('/', dir, target).slice(1).toLowerCase(),
          });
      },
    });
    return links;
  }

  private linked(kind: string): Buffer | undefined {
    return this.parts.get(this.links.find((link) => link.kind === kind)?.target ?? `xl/${kind.toLowerCase()}.xml`);
  }

  private part(name: string): Buffer {
    const part = this.parts.get(name);
    if (!part) throw new Error(`it has no ${name}`);
    return part;
  }
}
