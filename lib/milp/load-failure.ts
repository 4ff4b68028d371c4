// Why the addon did not load, and the command that mends it.
import { readdirSync } from 'node:fs';
import { machine } from 'node:os';

const REBUILD = 'npm rebuild freshlot';

function systemLibraries(): string[] {
  const folders = [`/usr/lib/${machine()}-linux-gnu`, '/usr/lib64', '/usr/lib', '/usr/local/lib'];
  return [...(process.env.LD_LIBRARY_PATH?.split(':') ?? []), ...folders].flatMap((folder) => {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  });
}

export function explainLoadFailure(reason: string, installed = systemLibraries()): string {
  if (reason.startsWith('built for')) return `Freshlot's native addon was ${reason}. Rebuild it with: ${REBUILD}`;
  const [, ownRuntime] =
    /libstdc\+\+.* not found \(required by (.*)\/lib(?:Cbc|Cgl|Clp|Osi|CoinUtils)[^/]*\)/.exec(reason) ?? [];
  if (ownRuntime)
    return `This CBC needs a newer C++ runtime than the system's. Start Node with: LD_LIBRARY_PATH=${ownRuntime}`;
  if (/Library not loaded: \S*lib(Cbc|Cgl|Clp|Osi|CoinUtils)/.test(reason))
    return `The CBC solver library is missing, or has changed. Run: brew install cbc && ${REBUILD}`;
  const [wanted, stem] = /(lib(?:Cbc|Cgl|Clp|Osi|CoinUtils)\w*\.so)[.\d]*(?=: cannot open)/.exec(reason) ?? [];
  if (!wanted)
    return `Freshlot's native addon did not load (${reason.trim().split('\n')[0]}). Build it with: ${REBUILD}`;
  const other = installed.includes(wanted)
    ? undefined
    : installed.toSorted().find((name) => name.startsWith(`${stem}.`));
  return other
    ? `Freshlot's native addon was built for ${wanted}, but this system has ${other}. Rebuild it with: ${REBUILD}`
    : `The CBC solver library (${wanted}) is missing. Install it with: sudo apt-get install coinor-libcbc-dev (Debian, Ubuntu)`;
}
