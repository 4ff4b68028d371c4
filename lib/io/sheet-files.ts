// The spreadsheet libraries load only when they are needed, so a server that never reads a file never pays for them.
import type { Sheet, SourceSheet } from './sheet';

export async function readSheets(path: string, kind: string): Promise<SourceSheet[]> {
  return kind === 'folder' ? (await import('./csv')).readCsvFolder(path) : (await import('./xlsx')).readXlsx(path);
}

export async function writeSheets(path: string, kind: 'folder' | 'xlsx', sheets: readonly Sheet[]): Promise<void> {
  return kind === 'folder'
    ? (await import('./csv')).writeCsvFolder(path, sheets)
    : (await import('./xlsx')).writeXlsx(path, sheets);
}
