// Builds the console, and the types through which it uses the API.
import { mkdirSync, writeFileSync } from 'node:fs';

export async function buildConsole() {
  const { build } = await import('vite');
  await build({
    root: 'src/clients/console',
    configFile: false,
    logLevel: 'error',
    build: {
      outDir: '../../../dist/console',
      // The content security policy allows no data: addresses and no inline script.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      license: { fileName: 'LICENSES.md' },
    },
  });
}

/** From the routes alone, with no database. Paths lose their `/api/`. */
export async function writeApiTypes() {
  const { describeRoutes } = await import('../dist/src/modules/app/describe-routes.js');
  const { default: generate, astToString } = await import('openapi-typescript');
  const description = await describeRoutes();
  const paths = Object.entries(description.paths).map(([path, item]) => [path.replace(/^\/api\//, ''), item]);
  const options = { emptyObjectsUnknown: true, defaultNonNullable: false };
  mkdirSync('dist/api', { recursive: true });
  const types = await generate({ ...description, paths: Object.fromEntries(paths) }, options);
  writeFileSync('dist/api/schema.d.ts', astToString(types));
}
