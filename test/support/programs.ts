import { spawnSync } from 'node:child_process';

/** `describe`, for tests that need programs of the system's. Without one they are skipped, and under CI=true they fail. */
export function describeWithPrograms(programs, name, tests) {
  const missing = programs.filter((program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status !== 0);
  if (missing.length === 0) return describe(name, tests);
  if (process.env.CI === 'true') return test(name, () => expect(`missing: ${missing}`).toBe('installed'));
  process.stderr.write(`Skipped "${name}": it needs ${missing.join(' and ')}\n`);
  return test.skip(name, tests);
}
