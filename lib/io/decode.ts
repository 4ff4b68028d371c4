import { refuseAt } from '../language/phrase';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, Latin text still shows a zero in every other byte.
  const start = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  return zerosAt(0) > start.length / 4 ? 'utf-16be' : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some releases of Node read this encoding as Latin-1, and lose € and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

const CTRL_Z = 0x1a;

/** DOS programs end a file with Ctrl-Z, and may fill the rest of its last block with more of them or with zeros. */
function withoutDosEnding(bytes: Uint8Array): Uint8Array {
  const padding = 1 + bytes.findLastIndex((byte) => byte !== 0 && byte !== CTRL_Z);
  const end = bytes.indexOf(CTRL_Z, padding);
  // In UTF-16 that byte may be half of a character.
  return end < 0 || utf16Order(bytes.subarray(0, end)) ? bytes : bytes.subarray(0, end);
}

/** UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, path: string): string {
  const text = decodeBytes(withoutDosEnding(bytes));
  if (text.includes('\0')) refuseAt(path, ['notText']);
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** As every workbook is. */
export const isZip = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 2)) === 'PK';
