import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { Refusal } from '../../domain/base/refusal.js';

/** Reads one line of standard input for each prompt, with no echo. An argument would show in the list of processes. */
export async function readSecrets(...prompts: string[]): Promise<string[]> {
  const terminal = process.stdin.isTTY;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const secrets: string[] = [];
  try {
    for (const prompt of prompts) {
      if (terminal) process.stderr.write(`${prompt}: `);
      const line = await lines.next();
      if (terminal) process.stderr.write('\n');
      if (line.done) throw new Refusal('bad-request', `Standard input ended before this was given: ${prompt}.`);
      secrets.push(line.value);
    }
  } finally {
    reader.close();
  }
  return secrets;
}
