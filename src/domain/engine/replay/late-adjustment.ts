import { reinvested } from '../actions/distributions.js';
import type { LateFactAdjustment } from '../calculation/advance.js';
import { type Departure, FamilyState } from '../state/family-state.js';
import type { Distribution, Exit, Journal } from '../state/journal.js';
import type { LateAmount } from '../state/late-points.js';
import type { Engine } from '../versions.js';
import { type LastClose, LastCloses } from './last-closes.js';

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
  readonly lastCloses: LastCloses;
}

/** Works out how the day after `published` goes from it to the corrected positions without a jump in the level. */
export async function planLateAdjustment(
  engine: Engine,
  published: FamilyState,
  { corrected, atPublishedQuotes, uncorrected }: LateFactReruns,
  late: ReadonlySet<string>,
  past: PublishedPast,
): Promise<LateFactAdjustment> {
  const quotes = {
    publishedCloses: closesToOpenAt(published, atPublishedQuotes?.state),
    publishedRates: published.market.rates,
  };
  const [distributions, departures, amounts] = [[] as Distribution[], [] as Departure[], [] as LateAmount[]];
  if (!uncorrected) return { ...quotes, distributions, departures, amounts };

  const lateActions = new Set([...late, ...retimed(uncorrected, corrected)]);
  const [before, after] = [uncorrected, corrected].map((rerun) => paymentsOf(rerun, lateActions));
  const owed = [
    ...(engine.lateDistributionPoints ? await past.asBooked(before) : before).map((due) => owedFor(published, due, -1)),
    ...after.map((due) => owedFor(published, due, 1)),
  ];
  for (const { payment, place } of owed) {
    if (!engine.lateDistributionPoints) distributions.push(payment);
    else {
      const isAlike = (other: DuePayment): boolean =>
        other.place === place && other.payment.holding.slot === payment.holding.slot && other.payment.adjustedClose;
      const lowersValue =
        payment.adjustedClose && payment.gross > 0
          ? owed.filter(isAlike).reduce((sum, one) => sum + one.payment.gross, 0)
          : 0;
      amounts.push({ ...amountOfPayment(payment), lowersValue, ...(await past.closeAt(place)) });
    }
  }

  const borneExits = exitsOf(uncorrected);
  for (const [slot, exit] of exitsOf(corrected)) {
    const borne = borneExits.get(slot);
    if (borne?.close === exit.close || !(exit.priced || borne?.priced)) continue;
    const stillHeld = published.holdings.get(slot);
    const { holding, currency, close } = exit;
    const last = engine.lateExitPoints ? past.lastCloses.of(slot) : undefined;
    const isInValue = stillHeld !== undefined && (!last || last.day === published.day);
    if (isInValue) {
      const [indexShares, opening] = [published.indexShares(stillHeld), published.market.close[slot]];
      departures.push({ holding: last?.holding ?? holding, indexShares, currency, opening, close });
    } else if (borne && !engine.lateExitPoints) {
      departures.push({ holding, indexShares: exit.indexShares, currency, opening: borne.close, close });
    }
    if (last) amounts.push({ ...amountOfExit(exit, last, isInValue), ...(await past.closeAt(last.place)) });
  }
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

type Unplaced = Omit<LateAmount, 'day' | 'divisors'>;

function amountOfPayment(payment: Distribution): Unplaced {
  const { action, holding, gross, localGross } = payment;
  const { total, net } = reinvested(payment);
  const worth = {
    ...{ price: 0, total: gross * total, net: gross * net },
    ...{ localPrice: 0, localTotal: localGross * total, localNet: localGross * net },
  };
  return { kind: 'distribution', action, holding, worth, isInValue: false };
}

/** The exit price takes the place of the last close at which the published index held the security. */
function amountOfExit({ action, close }: Exit, last: LastClose, isInValue: boolean): Unplaced {
  const [gain, local] = [last.rate, last.previousRate].map((rate) => (close - last.close) * last.indexShares * rate);
  const worth = { price: gain, total: gain, net: gain, localPrice: local, localTotal: local, localNet: local };
  return { kind: 'exit-price', action, holding: last.holding, worth, isInValue };
}

function exitsOf({ journals }: Rerun): Map<number, Exit> {
  return new Map([...journals.values()].flatMap(({ exits }) => exits).map((exit) => [exit.holding.slot, exit]));
}
