import { resolveDocument } from '../../src/catalog/entries.js';
import { parseDay } from '../../src/domain/base/calendar/day.js';
import { runDueReviews } from '../../src/domain/engine/methodology/due-reviews.js';
import { asParent } from '../../src/domain/record/parentage.js';
import { CUT_OFF, document, outcomeWith } from '../review/market.js';

export { Random } from '../../src/modules/demo/market/random.js';

/** A catalog entry, with any settings laid over it. */
export function entry(name, settings = ''): any {
  return resolveDocument(`extends: ${name}\n${settings}`, 'test.yaml');
}

/** A parent whose last review placed these securities, each with its fields. */
export function parentWith(members, { adds = [], dimensions = [] } = {}) {
  const methodology = { ...document('steps: [{ step: listings }]'), id: 'parent', dimensions };
  const index = { id: 'parent', name: 'Parent', where: {} };
  const terms = [{ effective: methodology.base.date, methodology: { ...methodology, indexes: [index] } }];
  return { family: 'parent', index, dimensions, terms, outcomes: [outcomeWith(members, dimensions, adds)] };
}

/** Every review of a document from its base date, and the same as the parent of another. */
export async function reviewsOf(market, methodology, through = CUT_OFF, parent = undefined) {
  const terms = [{ effective: methodology.base.date, methodology }];
  const plan = { terms, through: parseDay(through), parent: parent && (() => parent) };
  const outcomes: any[] = await runDueReviews(market.reviewer(), plan);
  return { outcomes, asParent: asParent({ methodology }, methodology.id, { terms, outcomes, parent }) };
}

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** Weights by security, in proportion to some figure of each row. */
export function weightsBy(rows, figure) {
  const whole = total(rows.map(figure));
  return Object.fromEntries(rows.map((row, i) => [row.id, figure(row, i) / whole]));
}

/** Best first by each key in turn, then by id. */
export function sortedBy(rows, ...keys) {
  return rows.toSorted((a, b) => keys.map((key) => key(b) - key(a)).find(Boolean) ?? (a.id < b.id ? -1 : 1));
}
