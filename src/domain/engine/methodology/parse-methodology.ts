import type { z } from 'zod';
import { suggestion } from '../../base/suggestion.js';
import { resolveFamily } from '../settings/family.js';
import { mistakesOf, wording } from '../settings/schema-mistakes.js';
import { type Mapping, type Mistake, SourceDocument } from '../settings/source-document.js';
import { documentSchema } from './document-schema.js';
import { type Catalog, inherit } from './inheritance.js';
import type { Methodology } from './methodology.js';
import { resolveSelection, selection, selectionMistakes, setsWeights } from './selection.js';

export interface DocumentContext {
  readonly file: string;
  /** The ids of the calendars that a document may name. */
  readonly calendars: readonly string[];
  /** A governed ledger gives no default for `class`. */
  readonly requireClass: boolean;
  /** The entries that `extends` may name. */
  readonly catalog?: Catalog;
}

type Document = z.output<typeof documentSchema>;

/** Reads a document, and writes out all that it inherits and every default. Refuses it with the line of each mistake. */
export function parseMethodology(text: string, context: DocumentContext): Methodology {
  const source = new SourceDocument(text, context.file);
  const { content: inherited, written } = inherit(source, context.catalog ?? new Map());
  // What `methodology show` prints must read back, and its JSON may carry this notice.
  const content = without(inherited, ['catalogUpdate']);
  const refuse = (mistakes: readonly Mistake[]): void =>
    source.refuse(mistakes.map(({ path, cause }) => ({ path: written(path), cause })));
  const parsed = documentSchema.safeParse(content, { error: wording });
  refuse(parsed.error ? mistakesOf(parsed.error) : []);
  const document = parsed.data!;

  const { indexes, mistakes } = resolveFamily(document);
  const calendar = context.calendars.find((id) => id.toLowerCase() === document.calendar.toLowerCase());
  if (calendar === undefined) {
    const hint = suggestion(document.calendar, context.calendars);
    mistakes.push({ path: ['calendar'], cause: `there is no calendar "${document.calendar}". ${hint}` });
  }
  if (context.requireClass && content.class === undefined) {
    mistakes.push({ path: ['class'], cause: 'a governed ledger requires it' });
  }
  if (document.base.level === 0 && document.strategy?.kind !== 'dividend-points') {
    mistakes.push({ path: ['base', 'level'], cause: 'it must be above 0' });
  }
  for (const [i, id] of (document.intraday?.indexes ?? []).entries()) {
    if (indexes.some((index) => index.id === id)) continue;
    mistakes.push({ path: ['intraday', 'indexes', i], cause: `the family has no index "${id}"` });
  }
  const weighting = document.weighting ?? (setsWeights(document) ? 'steps' : 'float-cap');
  refuse([...mistakes, ...membershipMistakes(document, content), ...selectionMistakes(document, weighting)]);

  const settled = { calendar, weighting, indexes };
  const resolved =
    document.members === 'listed' || document.strategy
      ? without({ ...document, ...settled, members: document.members ?? 'none' }, Object.keys(selection))
      : { ...resolveSelection(document, document.currency), ...settled, members: 'reviewed' };
  return without(resolved, ['cuts', 'generate']) as unknown as Methodology;
}

function without(mapping: Mapping, keys: readonly string[]): Mapping {
  return Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)));
}

/** A strategy is one index with one level, and nothing that needs members. */
function strategyMistakes(document: Document, content: Mapping): Mistake[] {
  const { id, members = 'none', base, dimensions, indexes, generate } = document;
  const paths = [
    ...[...Object.keys(selection), 'returns', 'intraday'].filter((key) => key in content).map((key) => [key]),
    ...(['divisor', 'total', 'net', 'indexes'] as const).filter((key) => key in base).map((key) => ['base', key]),
    ...(members === 'none' ? [] : [['members']]),
    ...(dimensions.length > 0 ? [['dimensions']] : []),
    ...(generate.length > 0 ? [['generate']] : []),
    ...(indexes.some((index) => index.id !== id) ? [['indexes']] : []),
  ];
  return paths.map((path) => ({ path, cause: 'it has no meaning for a strategy, which has one level and no members' }));
}

function membershipMistakes(document: Document, content: Mapping): Mistake[] {
  const { members, parent, steps, returns } = document;
  if (document.strategy) return strategyMistakes(document, content);
  if (members === 'none') return [{ path: ['members'], cause: 'only an index with a "strategy" has none' }];
  if (members === 'listed') {
    const misplaced = Object.keys(selection).filter((key) => key in content);
    const paths = [...misplaced.map((key) => [key]), ...(returns?.purification ? [['returns', 'purification']] : [])];
    return paths.map((path) => ({ path, cause: 'it has no meaning where the members are listed' }));
  }
  const isStated = members !== undefined || parent !== undefined || steps.length > 0;
  return isStated ? [] : [{ path: ['members'], cause: 'write "members: listed", or give a "parent" or "steps"' }];
}
