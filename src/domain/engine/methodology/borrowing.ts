import { isMapping, type Mapping, type Mistake, type Path } from '../settings/source-document.js';

/** Gives a catalog entry with all that it inherits, or nothing if there is none of that name. */
export type CatalogLookup = (name: string) => Mapping | undefined;

export function stepId(step: unknown): unknown {
  return isMapping(step) ? (step.id ?? step.step) : undefined;
}

/** A mapping among the borrower's own settings adds to the lender's, and anything else replaces it. */
function overlaid(lent: Mapping, own: Mapping): Mapping {
  const merged = { ...lent, ...own };
  for (const [name, value] of Object.entries(own)) {
    if (value === 'null' || value === '~') delete merged[name];
    else if (isMapping(value) && isMapping(lent[name])) merged[name] = { ...lent[name], ...value };
  }
  return merged;
}

/**
 * Writes out each `use: NAME`. As a setting it takes the same setting from that catalog entry, as a step the step with
 * the same id, and as a set or a slice of `cuts` the one with the same id.
 */
export function withBorrowings(document: Mapping, lender: CatalogLookup): { content: Mapping; mistakes: Mistake[] } {
  const mistakes: Mistake[] = [];
  const borrowed = (written: unknown, path: Path, find: (entry: Mapping) => unknown): unknown => {
    if (!isMapping(written) || typeof written.use !== 'string') return written;
    const { use: name, ...own } = written;
    const entry = lender(name);
    const lent = entry && find(entry);
    if (lent !== undefined) return isMapping(lent) ? overlaid(lent, own) : lent;
    mistakes.push({ path, cause: entry ? `${name} has no such part to use` : `there is no catalog entry "${name}"` });
    return written;
  };
  const mapValues = (mapping: unknown, change: (value: unknown, key: string) => unknown): unknown =>
    isMapping(mapping)
      ? Object.fromEntries(Object.entries(mapping).map(([key, value]) => [key, change(value, key)]))
      : mapping;

  const content = mapValues(document, (value, key) => borrowed(value, [key], (entry) => entry[key])) as Mapping;
  if (Array.isArray(content.steps)) {
    content.steps = content.steps.map((step, i) =>
      borrowed(step, ['steps', i], ({ steps }) =>
        (steps as unknown[] | undefined)?.find((one) => stepId(one) === stepId(step)),
      ),
    );
  }
  if (isMapping(content.cuts)) {
    const sliceOf = ({ cuts }: Mapping, id: string): unknown =>
      Object.values((cuts ?? {}) as Record<string, Mapping>).find((set) => Object.hasOwn(set, id))?.[id];
    content.cuts = mapValues(content.cuts, (slices, set) =>
      mapValues(
        borrowed(slices, ['cuts', set], ({ cuts }) => (cuts as Mapping | undefined)?.[set]),
        (slice, id) => borrowed(slice, ['cuts', set, id], (entry) => sliceOf(entry, id)),
      ),
    );
  }
  return { content, mistakes };
}
