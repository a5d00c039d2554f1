import { sum } from '../../base/statistics.js';
import { reinvested } from '../actions/distributions.js';
import type { LateFactAdjustment } from '../calculation/advance.js';
import { type Departure, FamilyState } from '../state/family-state.js';
import type { Distribution, Journal } from '../state/journal.js';
import type { LateAmount } from '../state/late-points.js';
import type { Engine } from '../versions.js';
import { exitsOf, Leavers, type UnplacedAmount } from './late-exits.js';

/** The days up to the last publication, calculated again under some knowledge. */
export interface Rerun {
  readonly state: FamilyState;
  /** By place in the chain. */
  readonly journals: ReadonlyMap<number, Journal>;
}

export interface LateFactReruns {
  /** With every late fact on time. */
  readonly corrected: Rerun;
  /** With every late fact on time except prices and rates. Missing if only those were late. */
  readonly atPublishedQuotes?: Rerun;
  /** With none of the late facts. Missing if only prices and rates were late. */
  readonly uncorrected?: Rerun;
}

/** A payment, and the place in the chain of the day on which it was due. */
export interface DuePayment {
  readonly payment: Distribution;
  readonly place: number;
}

/** What a take-up reads of the published record, beyond its last day. */
export interface PublishedPast {
  /** The day at a place in the chain, with its divisors. */
  closeAt(place: number): Promise<Pick<LateAmount, 'day' | 'divisors'>>;
  /** These payments as the record booked them. Other late facts may have changed the holdings behind them since. */
  asBooked(payments: readonly DuePayment[]): Promise<DuePayment[]>;
  readonly leavers: Leavers;
}

/** Works out how the day after `published` goes from it to the corrected positions without a jump in the level. */
export async function planLateAdjustment(
  engine: Engine,
  published: FamilyState,
  { corrected, atPublishedQuotes, uncorrected }: LateFactReruns,
  late: ReadonlySet<string>,
  past: PublishedPast,
): Promise<LateFactAdjustment> {
  const publishedCloses = closesToOpenAt(published, atPublishedQuotes?.state);
  const quotes = { publishedCloses, publishedRates: published.market.rates };
  if (!uncorrected) return { ...quotes, distributions: [], departures: [], amounts: [] };

  const lateActions = new Set([...late, ...retimed(uncorrected, corrected)]);
  const [before, after] = [uncorrected, corrected].map((rerun) => paymentsOf(rerun, lateActions));
  const owed = [
    ...(engine.lateDistributionPoints ? await past.asBooked(before) : before).map((due) => owedFor(published, due, -1)),
    ...after.map((due) => owedFor(published, due, 1)),
  ];
  const unplaced = engine.lateDistributionPoints ? owed.map((due) => amountOfPayment(due, owed)) : [];

  const departures: Departure[] = [];
  const [borneExits, exits] = [exitsOf(uncorrected.journals), exitsOf(corrected.journals)];
  for (const [slot, exit] of exits) {
    const borne = borneExits.get(slot);
    if (borne?.close === exit.close || !(exit.priced || borne?.priced)) continue;
    const { holding, currency, close } = exit;
    const held = published.holdings.get(slot);
    if (held && (!engine.lateExitPoints || past.leavers.isStillHeld(slot, published))) {
      const [indexShares, opening] = [published.indexShares(held), published.market.close[slot]];
      departures.push({ holding: engine.lateExitPoints ? held : holding, indexShares, currency, opening, close });
    } else if (borne && !engine.lateExitPoints) {
      departures.push({ holding, indexShares: exit.indexShares, currency, opening: borne.close, close });
    }
    if (engine.lateExitPoints) unplaced.push(...past.leavers.amountOf(exit, close, published));
  }
  for (const [slot, borne] of engine.lateExitPoints ? borneExits : []) {
    if (!borne.priced || exits.has(slot) || past.leavers.isStillHeld(slot, published)) continue;
    // The deletion was withdrawn, so its loss is given back, and a security that has not traded since opens without it.
    const [amount] = past.leavers.amountOf(borne, borne.marketClose, published);
    if (!amount) continue;
    unplaced.push({ ...amount, isWithdrawn: true });
    const hasTraded = published.market.tradedOn[slot] > (await past.closeAt(borne.place)).day;
    if (!hasTraded) publishedCloses[slot] = atPublishedQuotes!.state.market.close[slot];
  }

  const amounts: LateAmount[] = [];
  for (const { place, ...amount } of unplaced) amounts.push({ ...amount, ...(await past.closeAt(place)) });
  const distributions = engine.lateDistributionPoints ? [] : owed.map(({ payment }) => payment);
  return { ...quotes, distributions, departures, amounts };
}

/** The actions that still wait in one rerun and not in the other, as when a closure of an exchange came late. */
function retimed(...reruns: readonly Rerun[]): string[] {
  const [a, b] = reruns.map(({ state }) =>
    state.pending.deferred.flatMap((one) => (one.isSequel ? [] : one.action.subject)),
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

/** The payments that some actions made in a rerun. */
export function paymentsOf({ journals }: Rerun, actions: ReadonlySet<string>): DuePayment[] {
  return [...journals].flatMap(([place, { distributions }]) =>
    distributions.filter(({ action }) => actions.has(action.subject)).map((payment) => ({ payment, place })),
  );
}

/**
 * A late payment, to be booked today or, with a sign of -1, taken back.
 * Once a security has traded ex, no close is left to adjust, so a special dividend is booked like an ordinary one.
 */
function owedFor(published: FamilyState, { payment, place }: DuePayment, sign: 1 | -1): DuePayment {
  const { gross, localGross, holding, action } = payment;
  const adjustedClose = payment.adjustedClose && published.market.tradedOn[holding.slot] < action.day;
  return { place, payment: { ...payment, gross: sign * gross, localGross: sign * localGross, adjustedClose } };
}

function amountOfPayment({ payment, place }: DuePayment, all: readonly DuePayment[]): UnplacedAmount {
  const { action, holding, gross, localGross, adjustedClose } = payment;
  const { total, net } = reinvested(payment);
  const worth = {
    ...{ price: 0, total: gross * total, net: gross * net },
    ...{ localPrice: 0, localTotal: localGross * total, localNet: localGross * net },
  };
  const lowersSameClose = ({ payment: other, place: at }: DuePayment): boolean =>
    at === place && other.holding.slot === holding.slot && other.adjustedClose;
  const lowersValue = adjustedClose && gross > 0 ? sum(all.filter(lowersSameClose), (one) => one.payment.gross) : 0;
  return { kind: 'distribution', action, holding, place, worth, lowersValue };
}
