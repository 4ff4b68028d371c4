import { posix } from 'node:path';
import { refuseAt } from '../../language/phrase';
import { MOST_CELLS, PEEKED_ROWS, SERIAL_OF_1970, type SourceSheet, type StoredSheet } from '../sheet';
import { Archive } from './archive';
import { readStyles } from './styles';
import { readWorksheet, type SheetContext, TextRuns } from './worksheet';
import { isSet, visitXml } from './xml';

/** A link from one part to another. `kind` is the last word of its type, such as `worksheet`. */
interface Link {
  id?: string;
  kind: string;
  target: string;
}

async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const { dir, base } = posix.parse(part);
  const links: Link[] = [];
  visitXml(await archive.read(posix.join(dir, '_rels', `${base}.rels`)), {
    open(_, { Id: id, Type: type, Target: target }) {
      if (type && target)
        links.push({ id, kind: posix.basename(type), target: posix.resolve('/', dir, target).slice(1).toLowerCase() });
    },
  });
  return links;
}

async function requiredPart(archive: Archive, name: string): Promise<Buffer> {
  const part = await archive.read(name);
  if (!part) throw new Error(`it has no ${name}`);
  return part;
}

export class Workbook {
  /** Charts among them. */
  readonly tabs: { name: string; isHidden: boolean; link?: Link }[] = [];
  private serialOf1970 = SERIAL_OF_1970.from1900;
  private awaitsCalculation = false;

  static async open(bytes: Uint8Array, path: string): Promise<Workbook> {
    const archive = await Archive.open(bytes, path);
    const main =
      (await linksOf(archive, '')).find(({ kind }) => kind === 'officeDocument')?.target ?? 'xl/workbook.xml';
    return new Workbook(archive, await linksOf(archive, main), await requiredPart(archive, main), path);
  }

  private constructor(
    private readonly archive: Archive,
    private readonly links: Link[],
    main: Buffer,
    private readonly path: string,
  ) {
    const linksById = new Map(links.map((link) => [link.id, link]));
    visitXml(main, {
      open: (element, attributes) => {
        const { name = '', state = 'visible', date1904, fullCalcOnLoad } = attributes;
        if (element === 'workbookPr' && isSet(date1904)) this.serialOf1970 = SERIAL_OF_1970.from1904;
        if (element === 'calcPr') this.awaitsCalculation = isSet(fullCalcOnLoad);
        if (element !== 'sheet') return;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
        this.tabs.push({ name, isHidden: state !== 'visible', link: linksById.get(id) });
      },
    });
  }

  async sheets(): Promise<StoredSheet[]> {
    const { serialOf1970, awaitsCalculation } = this;
    const sharedStrings = await this.readSharedStrings();
    const styles = readStyles(await this.linked('styles'), serialOf1970);
    let mostCells = MOST_CELLS;
    return this.tabs.flatMap(({ name, isHidden, link }) => {
      if (!link) throw new Error(`the sheet "${name}" is not there`);
      if (link.kind !== 'worksheet') return [];
      const place = `${this.path}, sheet "${name}"`;
      const refuseSpan: SheetContext['refuseSpan'] = (cells) => refuseAt(place, ['sheetsTooLarge', MOST_CELLS, cells]);
      const readRows = async (mostRows: number): Promise<SourceSheet> => {
        const context = { sharedStrings, styles, awaitsCalculation, mostCells, mostRows, refuseSpan };
        const { hiddenRows, hiddenColumns, ...cells } = readWorksheet(
          await requiredPart(this.archive, link.target),
          context,
        );
        return {
          name,
          place,
          ...cells,
          hidden: { sheet: isHidden, rows: hiddenRows, columns: hiddenColumns },
          serialOf1970,
        };
      };
      const read = async (): Promise<SourceSheet> => {
        const sheet = await readRows(Infinity);
        mostCells -= sheet.rows.length * (sheet.rows[0]?.length ?? 0);
        return sheet;
      };
      return { name, place, read, peek: () => readRows(PEEKED_ROWS) };
    });
  }

  private async readSharedStrings(): Promise<string[]> {
    const strings: string[] = [];
    const runs = new TextRuns();
    visitXml(await this.linked('sharedStrings'), {
      open: (name) => runs.open(name),
      close: (name, text) => (name === 'si' ? strings.push(runs.take()) : runs.close(name, text)),
    });
    return strings;
  }

  private linked(kind: string): Promise<Buffer | undefined> {
    return this.archive.read(this.links.find((link) => link.kind === kind)?.target ?? `xl/${kind.toLowerCase()}.xml`);
  }
}
