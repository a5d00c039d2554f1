// Installs and builds whatever is out of date, so that `npm start` and `npm test` work on a fresh clone.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

async function whenChanged(inputs, stampFile, work) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  await work();
  writeFileSync(stampFile, stamp);
}

/** Whether every package that the lock file requires on all platforms is present, at its locked version. */
function isInstalled() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  return Object.entries(packages).every(([path, { version, optional }]) => {
    if (path === '' || optional) return true;
    const manifest = join(path, 'package.json');
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  });
}

if (!isInstalled()) {
  console.error('Installing dependencies');
  // As `prepare`, this inherits the options of the npm command that called it.
  execSync('npm ci --include=dev --ignore-scripts --no-global --no-dry-run --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
}

await whenChanged(['src', 'migrations', 'tsconfig.json', 'package-lock.json', '.scripts'], 'dist/.built', async () => {
  console.error('Building');
  rmSync('dist', { recursive: true, force: true });
  // Types are checked by `npm run lint`; a first start should not wait for that.
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: ['ignore', 2, 2] });
  cpSync('src/catalog', 'dist/src/catalog', { recursive: true, filter: (path) => !path.endsWith('.ts') });
  await Promise.all([(await import('./bundle.mjs')).bundle(), (await import('./console.mjs')).buildConsole()]);
  // Links and service units hold this path, so the command stays where it was first released.
  mkdirSync('dist/src/cli');
  writeFileSync('dist/src/cli/main.js', "#!/usr/bin/env node\nimport '../clients/cli/main.js';\n", { mode: 0o755 });
});

// Only the type check of the console needs these.
if (process.argv.includes('--api-types') && !existsSync('dist/api/schema.d.ts')) {
  await (await import('./console.mjs')).writeApiTypes();
}
