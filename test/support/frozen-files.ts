import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const FROZEN_FOLDER = resolve(__dirname, '../fixtures/frozen');

const foldersIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** Each frozen ledger, as `[release, name]`. */
export const FROZEN_LEDGERS = foldersIn(FROZEN_FOLDER).flatMap((release) =>
  foldersIn(join(FROZEN_FOLDER, release)).map((name): [string, string] => [release, name]),
);

/** The text of a file, unpacked if it is gzipped. */
export function textOf(path) {
  return (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString();
}

export const jsonOf = (path) => JSON.parse(textOf(path));

export function backupLines(path): any[] {
  return textOf(path)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** What `npm run freeze` stored of one ledger. The larger files are read when they are asked for. */
export function frozenFiles(release, name) {
  const path = (file) => join(FROZEN_FOLDER, release, name, file);
  const { now, tokens, verified } = jsonOf(path('ledger.json'));
  return {
    now,
    /** Undefined for a sandbox. */
    tokens,
    verified,
    checkpoint: textOf(path('checkpoint.txt')),
    backup: path('backup.jsonl.gz'),
    answers: () => jsonOf(path('answers.json.gz')),
    derived: () => jsonOf(path('derived.json.gz')),
    further: () => jsonOf(path('further.json.gz')),
    evidence: () =>
      Object.entries<any>(jsonOf(path('evidence.json.gz'))).map(([file, report]) => ({ path: path(file), report })),
  };
}
