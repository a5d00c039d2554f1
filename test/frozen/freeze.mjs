// npm run freeze -- [--build DIR] [--as RELEASE] [NAME...]
//
// Runs the named histories (by default, all) on the build in DIR (by default, this checkout), and stores each ledger in
// test/fixtures/frozen/RELEASE/NAME. With no NAME, or the name `interface`, it also stores the build's interface.
// Only the build of its own commit may write to a released folder.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { freezeLedger, packedJson } from './freeze-ledger.mjs';
import { readInterface } from './read-interface.mjs';
import { RELEASES } from './releases.js';
import { loaderOf } from './built-files.mjs';

const HERE = fileURLToPath(new URL('.', import.meta.url));

function refuse(message) {
  console.error(message);
  process.exit(1);
}

function checkRelease(release, build) {
  if (!/^\w[\w.-]*$/.test(release)) refuse(`"${release}" cannot name a release: use letters, digits, dots and dashes.`);
  if (!Object.hasOwn(RELEASES, release)) return;
  const git = (...args) => execFileSync('git', ['-C', build, ...args], { encoding: 'utf8' }).trim();
  const isPristine = () => git('status', '--porcelain', '--', 'src', 'migrations', 'package-lock.json') === '';
  if (git('rev-parse', 'HEAD') !== RELEASES[release] || !isPristine()) {
    refuse(`${release} is released. To write to its folder, --build must name an unchanged checkout of that commit.`);
  }
}

const options = { build: { type: 'string' }, as: { type: 'string' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const build = resolve(values.build ?? join(HERE, '../..'));
const release = values.as ?? JSON.parse(readFileSync(join(build, 'package.json'), 'utf8')).version;
const target = join(HERE, '../fixtures/frozen', release);
const load = loaderOf(build);

// A file with no default export holds what histories share.
const histories = new Map();
for (const file of readdirSync(join(HERE, 'histories')).filter((name) => name.endsWith('.mjs'))) {
  const name = file.slice(0, -'.mjs'.length);
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const { default: history } = await import(`./histories/${file}`);
  if (history) histories.set(name, history);
}
for (const name of positionals)
  if (name !== 'interface' && !histories.has(name)) refuse(`test/frozen/histories has no history "${name}".`);
checkRelease(release, build);

for (const [name, history] of histories) {
  const { files, summary } = await freezeLedger(load, history);
  const folder = join(target, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  const bytes = Object.values(files).reduce((sum, { length }) => sum + length, 0);
  console.log(`Froze ${release}/${name} in ${Math.ceil(bytes / 1024)} KB: ${summary}.`);
}

if (positionals.length === 0 || positionals.includes('interface')) {
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, 'interface.json.gz'), packedJson(await readInterface(build)));
  console.log(`Froze the interface of ${release}.`);
}
