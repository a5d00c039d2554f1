import { lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import type * as Program from './commands/program.js';

const FOLDER = new URL('../../../bundle/', import.meta.url);

/** The bundle opens with a comment that holds its hash. V8 itself compares only a script's length with its cache. */
const STAMP_BYTES = 68;

/** `usage` is enough to print help. `service` has everything, and takes longer to read. */
export type Weight = 'usage' | 'service';

export interface Bundle {
  readonly program: typeof Program;
  /** Keeps what has been compiled so far for the next start, unless this one came from there. */
  keepCompiled(): void;
}

function cacheFile(weight: Weight): string {
  let place = 0;
  for (const character of FOLDER.href) place = (Math.imul(place, 31) + character.charCodeAt(0)) >>> 0;
  return join(homedir(), '.cache', 'indexledger', 'code', `${weight}-${process.version}-${place.toString(36)}`);
}

/** Compiled code runs as the user, so it is taken only from a file that nobody else could have written. */
function readCache(weight: Weight, stamp: Buffer): Buffer | undefined {
  try {
    const { uid, mode } = lstatSync(cacheFile(weight));
    if (process.getuid && (uid !== process.getuid() || (mode & 0o022) !== 0)) return undefined;
    const cache = readFileSync(cacheFile(weight));
    return stamp.equals(cache.subarray(-STAMP_BYTES)) ? cache.subarray(0, -STAMP_BYTES) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(weight: Weight, content: Buffer): void {
  try {
    const file = cacheFile(weight);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, content, { mode: 0o600, flush: true });
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache, each start is a little slower.
  }
}

/** Loads the command line as one script with its compiled code, where its two thousand modules would take a second. */
export function loadBundle(weight: Weight): Bundle {
  const url = new URL(`${weight}.js`, FOLDER);
  const filename = fileURLToPath(url);
  const source = readFileSync(filename);
  const stamp = source.subarray(0, STAMP_BYTES);
  const cachedData = readCache(weight, stamp);
  const script = new Script(source.toString('latin1'), { filename, cachedData });
  const importLate = (name: string): Promise<unknown> => import(name.startsWith('.') ? new URL(name, url).href : name);
  const module = { exports: {} };
  const run = script.runInThisContext() as (...scope: unknown[]) => void;
  run(module, createRequire(url), dirname(filename), url.href, importLate);
  return {
    program: module.exports as typeof Program,
    keepCompiled(): void {
      if (!cachedData || script.cachedDataRejected)
        writeCache(weight, Buffer.concat([script.createCachedData(), stamp]));
    },
  };
}
