import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SOURCE = resolve(__dirname, '../../src');

/** Every table of sentences in the source, so that a new one is reworded too. */
function sentenceTables(): Record<string, unknown>[] {
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) => {
    const declarations = readFileSync(join(SOURCE, file), 'utf8').split(/^export const /m);
    return declarations
      .filter((text) => /^} satisfies Sentences;/m.test(text))
      .map((text) => jest.requireActual(join(SOURCE, file))[text.split(' ')[0]]);
  });
}

/** Replaces every sentence with `<its code>`, as a later release might. Returns a function that puts them back. */
export function rewordEverything() {
  const tables = sentenceTables().map((table) => [table, { ...table }]);
  for (const [table] of tables) {
    for (const code of Object.keys(table)) {
      // A sentence that is built around another keeps that one, so that tests can see both.
      table[code] = ({ reason, cause }: any = {}) =>
        [`<${code}>`, reason, cause].filter((part) => typeof part === 'string').join(' ');
    }
  }
  return () => tables.forEach(([table, original]) => Object.assign(table, original));
}
