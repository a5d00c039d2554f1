import type { CatalogUpdateView } from '../../../modules/governance/changes/catalog-update.dto.js';
import { printable } from './formats.js';

const shown = (value: string | null): string => value ?? '(none)';

function nextStep({ family, proposed, obstacle }: CatalogUpdateView): string {
  if (proposed.length > 0) return `It is proposed in ${proposed.join(', ')}.`;
  return obstacle ?? `To take it up: methodology propose ${family} --effective DATE --reason TEXT`;
}

/** As YAML comments, so that the output of `methodology show` stays a document. */
export function catalogNotice(update: CatalogUpdateView): string {
  const { family, version, entry, inferred, diff, conflicts } = update;
  const lines = [
    `${family} extends the catalog entry ${entry}, which has since been corrected.`,
    ...(inferred ? ['The entry is inferred from the document: the launch did not record it.'] : []),
    ...(diff.length > 0 ? [`In version ${version}, the correction would change:`] : []),
    ...diff.map(({ path, before, after }) => `  ${path}: ${shown(before)} -> ${shown(after)}`),
    ...(conflicts.length > 0 ? ['These overrides conflict with the correction, and stay:'] : []),
    ...conflicts.map(
      ({ path, was, own, catalog }) => `  ${path}: ${shown(own)} (the entry: ${shown(was)} -> ${shown(catalog)})`,
    ),
    nextStep(update),
  ];
  return lines.map((line) => `# ${printable(line.replace(/[\r\n\u0085\u2028\u2029]/g, ' '))}\n`).join('');
}
