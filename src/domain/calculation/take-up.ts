import type { TakeUp } from './advance.js';
import type { Departure, FamilyState } from './family-state.js';
import type { Distribution, Exit, Journal } from './journal.js';

/** The days up to the last publication, calculated again under some knowledge. */
export interface Rerun {
  readonly state: FamilyState;
  readonly journals: readonly Journal[];
}

export interface Reruns {
  /** With every late fact on time. */
  readonly corrected: Rerun;
  /** With every late fact on time except prices and rates. Missing if only those were late. */
  readonly atPublishedQuotes?: Rerun;
  /** With none of the late facts. Missing if only prices and rates were late. */
  readonly uncorrected?: Rerun;
}

/** Works out how the day after `published` goes from it to the corrected positions without a jump in the level. */
export function planTakeUp(published: FamilyState, reruns: Reruns, late: ReadonlySet<string>): TakeUp {
  const { corrected, atPublishedQuotes, uncorrected } = reruns;
  const lateActions = new Set([...late, ...(uncorrected ? retimed(uncorrected, corrected) : [])]);
  return {
    publishedCloses: closesToOpenAt(published, atPublishedQuotes?.state),
    publishedRates: published.market.rates,
    distributions: uncorrected
      ? [...owed(published, uncorrected, lateActions, -1), ...owed(published, corrected, lateActions, 1)]
      : [],
    departures: uncorrected ? lateExits(published, exitsOf(uncorrected), exitsOf(corrected)) : [],
  };
}

/** The actions that still wait in one rerun and not in the other, as when a closure of an exchange came late. */
function retimed(...reruns: readonly Rerun[]): string[] {
  const [a, b] = reruns.map(({ state }) =>
    state.agenda.deferred.flatMap((one) => (one.isSequel ? [] : one.action.subject)),
  );
  return [...a.filter((id) => !b.includes(id)), ...b.filter((id) => !a.includes(id))];
}

/** The published closes, with each carried one adjusted for the late actions that it has not traded through. */
function closesToOpenAt(published: FamilyState, adjusted?: FamilyState): Float64Array {
  published.market.fit();
  const closes = published.market.close.slice();
  if (!adjusted) return closes;
  const { tradedOn } = published.market;
  for (let slot = 0; slot < Math.min(closes.length, adjusted.market.close.length); slot++) {
    const isCarried = tradedOn[slot] < published.day && tradedOn[slot] === adjusted.market.tradedOn[slot];
    if (isCarried) closes[slot] = adjusted.market.close[slot];
  }
  return closes;
}

/**
 * The late actions' payments as one rerun valued them, to be booked today or, with a sign of -1, taken back.
 * Once a security has traded ex, no close is left to adjust, so a special dividend is booked like an ordinary one.
 */
function owed(published: FamilyState, rerun: Rerun, lateActions: ReadonlySet<string>, sign: 1 | -1): Distribution[] {
  return rerun.journals
    .flatMap(({ distributions }) => distributions)
    .filter(({ action }) => lateActions.has(action.subject))
    .map((payment) => ({
      ...payment,
      gross: sign * payment.gross,
      localGross: sign * payment.localGross,
      adjustedClose: payment.adjustedClose && published.market.tradedOn[payment.holding.slot] < payment.action.day,
    }));
}

function exitsOf({ journals }: Rerun): Map<number, Exit> {
  return new Map(journals.flatMap(({ exits }) => exits).map((exit) => [exit.holding.slot, exit]));
}

/** The leavers whose exit price the published index has not borne. */
function lateExits(published: FamilyState, before: Map<number, Exit>, after: Map<number, Exit>): Departure[] {
  return [...after].flatMap(([slot, { holding, indexShares, currency, close, priced }]): Departure[] => {
    const borne = before.get(slot);
    if (borne?.close === close || !(priced || borne?.priced)) return [];
    const stillHeld = published.holdings.get(slot);
    if (stillHeld) {
      const [shares, opening] = [published.indexShares(stillHeld), published.market.close[slot]];
      return [{ holding, indexShares: shares, currency, opening, close }];
    }
    return borne ? [{ holding, indexShares, currency, opening: borne.close, close }] : [];
  });
}
