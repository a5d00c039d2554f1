import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The one compiled file of a build whose path has this ending. Folders differ from release to release. */
export function builtFile(build, ending) {
  const folder = join(build, 'dist/src');
  const found = readdirSync(folder, { recursive: true }).filter((path) => `/${path}`.endsWith(`/${ending}`));
  if (found.length !== 1) throw new Error(`${found.length} files in ${folder} end in ${ending}.`);
  return join(folder, found[0]);
}

export const loaderOf = (build) => async (ending) => import(pathToFileURL(builtFile(build, ending)));
