import { toWorkbook } from '../io/sheet-files';
import { starterPlant } from '../io/starter';
import { toTables } from '../io/tables/to-tables';
import type { Catalogue } from '../language/catalogue';
import { periodLabelsOf } from '../problem/plant';
import { reportOf } from '../report/report';
import { reportFile } from '../report/write-result';
import { dayOfIsoDate } from '../support/calendar';
import type { Desk } from './desk';
import { Refusal } from './guard';

export const DOWNLOADS = ['xlsx', 'html', 'json'] as const;

export interface Download {
  name: string;
  content: string | Uint8Array;
}

export const starterDownload = async (words: Catalogue): Promise<Download> => ({
  name: `${words.desk.fileNames.starter}.xlsx`,
  content: await toWorkbook(toTables(await starterPlant(words), words), words),
});

export async function resultDownload(desk: Desk | undefined, ending: string, words: Catalogue): Promise<Download> {
  const kind = DOWNLOADS.find((known) => known === ending);
  if (!desk?.planned || !kind) throw new Refusal(404, 'There is no such result.');
  const { problem, result, figures } = desk.planned;
  const [first] = periodLabelsOf(problem);
  return {
    name: `${words.desk.fileNames.result}${dayOfIsoDate(first) === undefined ? '' : `-${first}`}.${kind}`,
    content: await reportFile(kind, reportOf(problem, result, words, figures)),
  };
}
