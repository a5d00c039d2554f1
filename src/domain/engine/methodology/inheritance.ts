import { suggestion } from '../../base/suggestion.js';
import { isMapping, type Mapping, type Mistake, type Path, SourceDocument } from '../settings/source-document.js';
import { stepId as idOf, withBorrowings } from './borrowing.js';

/** The texts of the entries that a document may extend, by name. */
export type Catalog = ReadonlyMap<string, string>;

/** Mappings that an extending document adds to. It replaces any other setting whole. */
const MERGED = ['measures', 'cuts', 'universe', 'sources', 'maintenance', 'checks', 'strategy'];

/** A document with what it inherits filled in. */
export interface Inherited {
  readonly content: Mapping;
  /** Turns a path in `content` into one in the document as it was written. */
  readonly written: (path: Path) => Path;
}

/** Steps merge by id: a known one is changed or removed in place, and a new one goes `before` another, or last. */
function mergeSteps(inherited: readonly unknown[], own: readonly unknown[]): { steps: unknown[]; mistakes: Mistake[] } {
  const steps = [...inherited];
  const mistakes: Mistake[] = [];
  own.forEach((step, i) => {
    if (!isMapping(step)) return void steps.push(step);
    const { remove, before, ...settings } = step;
    const placeOf = (id: unknown): number => steps.findIndex((other) => idOf(other) === id);
    const lacks = (id: unknown): void => {
      const hint = suggestion(String(id), steps.map(idOf).map(String));
      mistakes.push({ path: ['steps', i], cause: `no inherited step is called "${String(id)}". ${hint}` });
    };
    const at = own.findIndex((other) => idOf(other) === idOf(step)) < i ? -1 : placeOf(idOf(step));
    if (at < 0 && (remove !== undefined || settings.step === undefined)) return lacks(idOf(step));
    const [earlier] = at < 0 ? [] : (steps.splice(at, 1) as Mapping[]);
    if (remove === 'true') return undefined;
    if (before !== undefined && placeOf(before) < 0) return lacks(before);
    const isSameKind = (settings.step ?? earlier?.step) === earlier?.step;
    const merged = withoutNulls({
      ...(isSameKind && earlier),
      ...settings,
      ...(remove !== undefined && remove !== 'false' && { remove }),
    });
    return void steps.splice(before === undefined ? (at < 0 ? steps.length : at) : placeOf(before), 0, merged);
  });
  return { steps, mistakes };
}

/** `null` takes an inherited setting away. */
function withoutNulls(mapping: Mapping): Mapping {
  return Object.fromEntries(Object.entries(mapping).filter(([, value]) => value !== 'null' && value !== '~'));
}

const entries = new WeakMap<Catalog, Map<string, Mapping>>();

/** A catalog entry with all that it inherits and borrows. Each is read once, since many parts may come from it. */
function entryOf(catalog: Catalog, name: string, lineage: readonly string[]): Mapping | undefined {
  const [text, read] = [catalog.get(name), entries.get(catalog) ?? new Map<string, Mapping>()];
  entries.set(catalog, read);
  if (text !== undefined && !read.has(name))
    read.set(name, inherit(new SourceDocument(text, `${name}.yaml`), catalog, [...lineage, name]).content);
  return read.get(name);
}

export function inherit(source: SourceDocument, catalog: Catalog, lineage: readonly string[] = []): Inherited {
  const lender = (name: string): Mapping | undefined =>
    lineage.includes(name) ? undefined : entryOf(catalog, name, lineage);
  const borrowed = withBorrowings(source.content, lender);
  source.refuse(borrowed.mistakes);
  const { extends: name, ...own } = borrowed.content;
  if (name === undefined) return { content: own, written: (path) => path };
  const text = typeof name === 'string' ? catalog.get(name) : undefined;
  if (typeof name !== 'string' || text === undefined || lineage.includes(name)) {
    const unknown = `there is no such catalog entry. ${suggestion(JSON.stringify(name).slice(1, -1), [...catalog.keys()])}`;
    throw source.refusal([
      {
        path: ['extends'],
        cause: text === undefined ? unknown : `${[...lineage, name as string].join(' extends ')} is a cycle`,
      },
    ]);
  }

  const base = entryOf(catalog, name, lineage)!;
  const content = withoutNulls({ ...base, description: 'null', ...own });
  for (const key of MERGED)
    if (isMapping(base[key]) && isMapping(own[key])) content[key] = withoutNulls({ ...base[key], ...own[key] });
  if (!Array.isArray(base.steps) || !Array.isArray(own.steps)) return { content, written: (path) => path };

  const ownSteps: unknown[] = own.steps;
  const { steps, mistakes } = mergeSteps(base.steps, ownSteps);
  source.refuse(mistakes);
  const written = ([key, at, ...rest]: Path): Path => {
    if (key !== 'steps' || typeof at !== 'number') return at === undefined ? [key] : [key, at, ...rest];
    const place = ownSteps.findLastIndex((step) => idOf(step) === idOf(steps[at]));
    return [key, place < 0 ? String(idOf(steps[at])) : place, ...rest];
  };
  return { content: { ...content, steps }, written: (path) => (path.length === 0 ? path : written(path)) };
}
