import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SHARED = resolve(__dirname, '../../../shared');

/** A path in the outside data, which tests read in place. */
export function sharedData(...parts) {
  return join(SHARED, 'data', ...parts);
}

/** `describe`, for tests that need the outside data. Without it they are skipped, and under CI=true they fail. */
export function describeWithSharedData(name, tests) {
  if (existsSync(sharedData())) return describe(name, tests);
  if (process.env.CI === 'true') {
    return test(name, () => expect(`${sharedData()} is missing`).toBe('present'));
  }
  process.stderr.write(`Skipped "${name}": it needs the outside data in ${sharedData()}\n`);
  return test.skip(name, tests);
}
