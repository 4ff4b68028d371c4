// Reads input that may have the wrong shape, so that one pass can list all kinds of fault.

export type Loose = Record<string, unknown>;
export const loose = (value: unknown): Loose => (typeof value === 'object' && value !== null ? (value as Loose) : {});
export const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const entries = (value: unknown): Loose[] => [...list(value)].map(loose);

export function periodCount({ periods }: Loose): number {
  return Number.isInteger(periods) ? (periods as number) : list(periods).length;
}
