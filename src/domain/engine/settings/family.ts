import { z } from 'zod';
import { suggestion } from '../../base/suggestion.js';
import type { IndexDefinition } from './family-rules.js';
import { currency, identifier, listOf, text } from './scalars.js';
import type { Mistake } from './source-document.js';

const labels = z.record(text, listOf(text));

const slice = {
  where: labels.default({}).describe('The labels that it takes, by dimension.'),
  except: labels.optional().describe('The labels that it leaves out.'),
};

/** The indexes that one review yields. */
export const family = {
  dimensions: listOf(text).default([]).describe('The fields by which members are cut into indexes, outermost first.'),
  currencies: listOf(currency).default([]).describe('The further currencies in which levels are offered.'),
  indexes: z.array(z.strictObject({ id: identifier, name: text, ...slice })).default([]),
  cuts: z
    .record(text, z.record(identifier, z.strictObject({ name: text, ...slice })))
    .default({})
    .describe('Named sets of slices, such as regions or sizes, for `generate`.'),
  generate: z
    .array(z.array(listOf(text)).min(1))
    .default([])
    .describe('Each entry is a product. A factor lists sets of `cuts`, single slices, or `all` for no cut.'),
};

type WrittenFamily = z.output<z.ZodObject<typeof family>> & { readonly id: string; readonly name: string };
type LabelFilter = IndexDefinition['where'];

/** A larger family is taken for a mistake. */
const MOST_INDEXES = 20_000;

function combined(
  a: LabelFilter,
  b: LabelFilter,
  both: (a: readonly string[], b: readonly string[]) => string[],
): LabelFilter {
  const shared = Object.keys(a).filter((name) => Object.hasOwn(b, name));
  return { ...a, ...b, ...Object.fromEntries(shared.map((name) => [name, both(a[name]!, b[name]!)])) };
}

function narrowed(index: IndexDefinition, cut: IndexDefinition | undefined): IndexDefinition {
  if (!cut) return index;
  const where = combined(index.where, cut.where, (a, b) => a.filter((label) => b.includes(label)));
  const except = combined(index.except ?? {}, cut.except ?? {}, (a, b) => [...new Set([...a, ...b])]);
  const named = { id: `${index.id}-${cut.id}`, name: `${index.name} ${cut.name}` };
  return Object.keys(except).length > 0 ? { ...named, where, except } : { ...named, where };
}

/** Writes out every index: the headline, those listed, then those generated. A product made twice counts once. */
export function resolveFamily(written: WrittenFamily): { indexes: IndexDefinition[]; mistakes: Mistake[] } {
  const { id, name, dimensions, cuts, generate } = written;
  const mistakes: Mistake[] = [];
  const checkDimensions = ({ where, except }: Omit<IndexDefinition, 'id'>, ...path: PropertyKey[]): void => {
    for (const unknown of Object.keys({ ...where, ...except }).filter((key) => !dimensions.includes(key))) {
      mistakes.push({ path, cause: `"${unknown}" is not among the dimensions. ${suggestion(unknown, dimensions)}` });
    }
  };
  const slices = new Map<string, (IndexDefinition | undefined)[]>([['all', [undefined]]]);
  for (const [set, members] of Object.entries(cuts)) {
    const listed = Object.entries(members).map(([key, cut]) => ({ id: key, ...cut }));
    for (const [key, named] of [[set, listed] as const, ...listed.map((cut) => [cut.id, [cut]] as const)]) {
      if (slices.has(key)) mistakes.push({ path: ['cuts', set, key], cause: `the name "${key}" is taken` });
      slices.set(key, [...named]);
    }
    for (const cut of listed) checkDimensions(cut, 'cuts', set, cut.id);
  }

  const whole = { id, name, where: {} };
  const indexes = new Map<string, IndexDefinition>([[id, whole]]);
  written.indexes.forEach((index, i) => {
    checkDimensions(index, 'indexes', i);
    if (written.indexes.findIndex((other) => other.id === index.id) < i) {
      mistakes.push({ path: ['indexes', i], cause: `the id "${index.id}" is listed twice` });
    }
    indexes.set(index.id, index);
  });
  generate.forEach((factors, i) => {
    const path = ['generate', i];
    for (const unknown of factors.flat().filter((key) => !slices.has(key))) {
      mistakes.push({ path, cause: `there is no cut "${unknown}". ${suggestion(unknown, [...slices.keys()])}` });
    }
    const choices = factors.map((keys) => keys.flatMap((key) => slices.get(key) ?? []));
    if (choices.reduce((count, { length }) => count * length, 1) + indexes.size > MOST_INDEXES) {
      mistakes.push({ path, cause: `a family has at most ${MOST_INDEXES} indexes` });
      return;
    }
    const product = choices.reduce<IndexDefinition[]>(
      (made, cuts) => made.flatMap((index) => cuts.map((cut) => narrowed(index, cut))),
      [whole],
    );
    for (const index of product) if (!indexes.has(index.id)) indexes.set(index.id, index);
  });
  return { indexes: [...indexes.values()], mistakes };
}
