import { execFile } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI = resolve(__dirname, '../../dist/src/cli/main.js');

/** Runs the built command line. `json` is its standard output, where that is JSON. */
export function cli(args, { env = {}, input = '' } = {}): Promise<any> {
  const environment = { ...process.env, DATABASE_URL: '', INDEXLEDGER_DATA: '', INDEXLEDGER_URL: '', ...env };
  return new Promise((done) => {
    const child = execFile(
      process.execPath,
      [CLI, ...args],
      { env: environment, maxBuffer: 2 ** 28 },
      (_, stdout, stderr) => {
        done({ status: child.exitCode, stdout, stderr, json: /^[[{]/.test(stdout) ? JSON.parse(stdout) : undefined });
      },
    );
    child.stdin.end(input);
  });
}
