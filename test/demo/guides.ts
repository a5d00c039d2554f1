import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/test-ledger.js';

export const GUIDES = resolve(__dirname, '../../docs/guides');

const squeezed = (text) => text.replace(/ +/g, ' ').trim();

/** Runs a guide's `sh` blocks in bash. Each line of a `text` block must be in the output of the commands before it. */
export async function followGuide(name, env) {
  const options = {
    cwd: scratchFolder(),
    env: { ...process.env, INDEXLEDGER_URL: '', ...env, NODE: process.execPath, CLI },
    maxBuffer: 2 ** 28,
  };
  const blocks = [...readFileSync(resolve(GUIDES, name), 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)];
  expect(new Set(blocks.map(([, language]) => language))).toEqual(new Set(['sh', 'text']));
  let output = '';
  for (const [, language, block] of blocks) {
    if (language === 'sh') {
      const script = `indexledger() { "$NODE" "$CLI" "$@"; }\n${block}`;
      output = squeezed((await promisify(execFile)('bash', ['-ec', script], options)).stdout);
    } else for (const line of block.split('\n')) expect(output).toContain(squeezed(line));
  }
}
