// Where a plant is read from: the disk, or files that are in memory already.
import { readdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { kindOf, readBytes, refuseFileError } from './files';

export interface SourceFile {
  /** How messages name it. */
  path: string;
  /** Not a Buffer, since the public types reach this one, and must not need Node's. */
  read(): Promise<Uint8Array>;
}

/** `kind` is a file's extension, or `folder` for CSV tables. */
export interface Source {
  path: string;
  kind: string;
  files: SourceFile[];
}

export const isTableFile = (name: string): boolean => /^[^.~].*\.(csv|tsv|txt)$/i.test(name);

export const fileAt = (path: string, limit?: number): SourceFile => ({ path, read: () => readBytes(path, limit) });

export async function sourceAt(path: string): Promise<Source> {
  const kind = await kindOf(path);
  if (kind !== 'folder') return { path, kind, files: [fileAt(path)] };
  const names = await readdir(path).catch((error) => refuseFileError(path, error));
  return {
    path,
    kind,
    files: names
      .filter(isTableFile)
      .sort()
      .map((name) => fileAt(join(path, name))),
  };
}

/** Any number of tables, or one other file. */
export function sourceOf(files: SourceFile[]): Source {
  const [{ path }] = files;
  return isTableFile(path)
    ? { path: 'CSV', kind: 'folder', files }
    : { path, kind: extname(path).slice(1).toLowerCase(), files };
}
