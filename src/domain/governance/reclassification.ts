import { BEGINNING, formatDay } from '../calendar/day.js';
import type { Fact } from '../market/fact.js';
import { Refusal } from '../refusal.js';
import type { Change } from './changes/change.js';

/** The column of `countries` that holds a country's classification. */
export const MARKET = 'market';

interface Move {
  readonly country: string;
  readonly market: string;
  readonly date: string;
}

/** The rows that give a country another market than it had. `facts` are oldest first. */
function movesIn(facts: readonly Fact<'countries'>[]): Move[] {
  const markets = new Map<string, string>();
  return facts.flatMap(({ field, subject: country, value, day }) => {
    if (field !== MARKET || markets.get(country) === String(value)) return [];
    markets.set(country, String(value));
    return { country, market: String(value), date: day === BEGINNING ? 'the start' : formatDay(day) };
  });
}

/**
 * Refuses an import or a retraction that reclassifies a country, unless the board approved that market for that date.
 * A country's first classification needs no approval, and one that was rescinded may be withdrawn.
 */
export function requireApprovedMarkets(
  before: readonly Fact<'countries'>[],
  after: readonly Fact<'countries'>[],
  changes: readonly Change[],
): void {
  const isSame = (a: Move, b: Move): boolean => a.country === b.country && a.market === b.market && a.date === b.date;
  const hasStatus = (move: Move, wanted: Change['status']): boolean =>
    changes.some(
      ({ status, subject, effective }) =>
        status === wanted && 'market' in subject && isSame(move, { ...subject, date: effective }),
    );
  const [old, now] = [movesIn(before), movesIn(after)];
  const added = now.filter((move) => !old.some((other) => isSame(move, other)));
  const isFirst = (move: Move): boolean =>
    !old.some(({ country }) => country === move.country) &&
    now.find(({ country }) => country === move.country) === move;

  const unapproved = added.find((move) => !isFirst(move) && !hasStatus(move, 'approved'));
  if (unapproved) {
    const { country, market, date } = unapproved;
    throw new Refusal(
      'needs-approval',
      `Making ${country} ${market} from ${date} needs the board's approval. Propose it with: change reclassify`,
    );
  }
  const isReplaced = (move: Move): boolean =>
    added.some(({ country, date }) => country === move.country && date === move.date);
  const undone = old.find(
    (move) => !now.some((other) => isSame(move, other)) && !isReplaced(move) && !hasStatus(move, 'rescinded'),
  );
  if (undone) {
    const { country, market, date } = undone;
    throw new Refusal(
      'needs-approval',
      `${country} is ${market} from ${date}, and only the board can undo that. See: change reclassify, change rescind`,
    );
  }
}
