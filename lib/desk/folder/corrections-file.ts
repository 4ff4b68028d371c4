// Corrections as a `columns` table, which --columns takes too.
import { givenCorrections } from '../../io/columns-file';
import { type Correction, CORRECTION_NAMES } from '../../io/tables/reading/corrections';
import { english } from '../../language/en';

export const readCorrections = async (path: string): Promise<Correction[]> =>
  (await givenCorrections(path)).map(({ table, heading, means, unit, keep }) => ({
    table,
    heading,
    means,
    unit,
    keep,
  }));

export async function correctionsCsv(corrections: readonly Correction[]): Promise<string> {
  const rows = corrections.map((row) => CORRECTION_NAMES.map((name) => [row[name] ?? ''].flat().join('|')));
  return (await import('../../io/csv')).toCsv({ name: 'columns', rows: [CORRECTION_NAMES, ...rows] }, english);
}
