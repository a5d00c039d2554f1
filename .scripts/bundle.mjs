// Joins the compiled command line and the libraries that it starts with into one script. src/clients/cli/bundle.ts runs it.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/bundle';
const OWN_CODE = resolve('dist') + sep;
const LATE = 'late:';

/** These read files beside their own, or are rarely needed, so they load from node_modules when they are. */
const LEFT_OUT = /^(kafkajs|pino|prom-client|swagger-ui-dist|typescript)(\/|$)/;

const plugin = {
  name: 'indexledger',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData || kind === 'entry-point') return undefined;
      const isLate = kind === 'dynamic-import';
      const external = { path: isLate ? LATE + path : path, external: true };
      if (isBuiltin(path) || LEFT_OUT.test(path) || (isLate && importer.startsWith(OWN_CODE))) return external;
      // Frameworks name optional packages that are not installed.
      const found = await bundler.resolve(path, { kind, importer, resolveDir, pluginData: true });
      return found.errors.length > 0 ? external : undefined;
    });
    // Left to its own `require`, it would load second copies of class-validator and class-transformer.
    bundler.onLoad({ filter: /mapped-types.dist.type-helpers\.utils\.js$/ }, ({ path }) => {
      const [source, own] = [readFileSync(path, 'utf8'), 'const require = createRequire(import.meta.url);'];
      if (!source.includes(own)) throw new Error(`${path} has changed. Check how it loads class-transformer.`);
      return { contents: source.replace(own, '') };
    });
    // Our modules find the catalog, the keeper and thread scripts from where their compiled files lie.
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (!path.startsWith(OWN_CODE)) return undefined;
      const place = JSON.stringify(relative(FOLDER, path).replaceAll(sep, '/'));
      return {
        contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', `new URL(${place}, bundleUrl).href`),
      };
    });
  },
};

/** Printing the usage runs no command, so it needs nothing that a command loads. */
const usageOnly = {
  name: 'usage-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      return { path: LATE + relative(FOLDER, resolve(resolveDir, path)).replaceAll(sep, '/'), external: true };
    });
  },
};

/** `keepNames` also names each arrow function as it is made, which slows a replay by a tenth. Those have no prototype. */
function namingOnlyClasses(code) {
  const helper = /var __name=\s*\(target,\s*value\)=>/;
  if (!helper.test(code)) throw new Error("esbuild's helper for keepNames has changed.");
  return code.replace(helper, '$&!("prototype" in target)?target:');
}

function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.|-|$)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))].join(
      '\n\n',
    );
  });
}

/** Resolves with the files that went into it. */
async function writeScript(name, plugins) {
  const { outputFiles, metafile } = await build({
    entryPoints: ['./dist/src/clients/cli/commands/program.js'],
    bundle: true,
    platform: 'node',
    format: 'cjs',
    // Nest, TypeORM and the API description all go by the names of classes.
    keepNames: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    define: { 'import.meta.url': 'bundleUrl' },
    plugins,
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  // In plain ASCII the script takes half the memory. Only regular expressions still hold anything else.
  const code = namingOnlyClasses(outputFiles[0].text)
    .replace(/\bimport\(\s*"late:/g, 'importLate("')
    .replace(/\bawait import\(/g, 'await importLate(')
    .replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const script = `(function (module, require, __dirname, bundleUrl, importLate) {${code}\n})`;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.js`), `/*${createHash('sha256').update(script).digest('hex')}*/${script}`);
  return Object.keys(metafile.inputs);
}

export async function bundle() {
  const [inputs] = await Promise.all([writeScript('service', [plugin]), writeScript('usage', [usageOnly, plugin])]);
  writeFileSync(join(FOLDER, 'LICENSES.txt'), licencesOf(inputs).join('\n\n'));
}
