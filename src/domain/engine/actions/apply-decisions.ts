import { addMonths, formatDay } from '../../base/calendar/day.js';
import type { CorporateAction } from '../../facts/corporate-action.js';
import { exchangeRate, majorCurrency } from '../../facts/currency.js';
import type { Fact } from '../../facts/fact.js';
import type { OpenDay } from '../state/open-day.js';
import { writeOff } from './exits.js';
import { removalId } from './halts.js';
import { countryOf, inCountry, relabelled } from './labels.js';
import { afterNotice, firstOfMonth } from './timing.js';

type DecisionFact = Fact<'decisions'>;

/** A country may split in several, so there `other` tells one decision from the next. */
function replaces(later: DecisionFact, earlier: DecisionFact): boolean {
  const isSame = later.field === earlier.field && later.subject === earlier.subject;
  return isSame && (later.field !== 'split-country' || later.value.other === earlier.value.other);
}

/** A halted security leaves after the first month-end close that leaves the methodology's notice. */
function removeHalted(day: OpenDay, decision: DecisionFact, isInForce: boolean): void {
  const { pending } = day.state;
  const { subject: security } = decision;
  pending.deferred = pending.deferred.filter(({ action }) => action.subject !== removalId(security));
  if (!isInForce || !pending.halts.has(security)) return;
  const monthEnd = addMonths(firstOfMonth(decision.day), 1);
  const on = afterNotice(day, decision.day) <= day.calendar.onOrAfter(monthEnd) ? monthEnd : addMonths(monthEnd, 1);
  const key = { kind: 'actions', field: '', subject: removalId(security) } as const;
  const action: CorporateAction = { ...decision, ...key, value: { security, type: 'delete' } };
  writeOff(day, action, on, { code: 'removal-decided' });
}

/** Brings the decisions in force up to the day. */
export function receiveDecisions(day: OpenDay): void {
  const { state, inputs } = day;
  const { pending } = state;
  if (pending.decisions.length + inputs.decisions.length === 0) return;
  const today = formatDay(inputs.day);
  for (const decision of inputs.decisions) {
    pending.decisions = [...pending.decisions.filter((earlier) => !replaces(decision, earlier)), decision];
  }
  // One that covers only a weekend still has its one day.
  const holds = ({ day: from, value }: DecisionFact): boolean =>
    value.until >= today || (from > state.day && value.until >= formatDay(from));
  pending.decisions = pending.decisions.filter(holds);
}

function moveCountry({ state, observer }: OpenDay, decision: DecisionFact): void {
  const { holdings, market, rules } = state;
  const { field: kind, subject: country, value } = decision;
  const moving = holdings.members.filter(
    (member) =>
      countryOf(state, member) === country &&
      (kind !== 'split-country' || market.listings[member.slot]?.country === value.other),
  );
  const named = rules.maintenance.labels.country.slice(0, 1);
  for (const member of moving) {
    if (kind === 'remove-country') holdings.remove(member.slot);
    else {
      const parts =
        inCountry(state, member.parts, value.other!) ??
        relabelled(state, member.parts, named, { [named[0]]: value.other });
      holdings.set({ ...member, parts });
    }
  }
  if (moving.length > 0)
    observer?.changed(
      decision,
      moving.map(({ slot }) => slot),
      state,
    );
}

/** After the day's other changes. A decision about a country also binds whoever joins while it is in force. */
export function applyDecisions(day: OpenDay): void {
  const { inputs, state } = day;
  for (const decision of inputs.decisions) {
    if (decision.field === 'remove-halted') removeHalted(day, decision, state.pending.decisions.includes(decision));
  }
  if (inputs.decisions.length + inputs.rebalances.length + inputs.members.length + inputs.actions.length === 0) return;
  for (const decision of state.pending.decisions) if (decision.field.endsWith('-country')) moveCountry(day, decision);
}

/** At the close: rates that receipts imply, and then prices that they stand in for. */
export function applyProxies({ state, inputs }: OpenDay): void {
  const { market, pending } = state;
  for (const kind of ['proxy-fx', 'proxy-price']) {
    for (const { field, subject, value } of pending.decisions) {
      if (field !== kind) continue;
      const [local, receipt] = [market.slotOf(subject), market.slotOf(value.other!)];
      const [unit, quoted] = [market.currencyOf(local), market.currencyOf(receipt)];
      const perShare = market.close[receipt] / value.ratio!;
      if (market.tradedOn[receipt] <= state.day) continue;
      if (kind === 'proxy-price') {
        const close = perShare * exchangeRate(market.rates, quoted, unit);
        if (close > 0) [market.close[local], market.tradedOn[local]] = [close, market.tradedOn[receipt]];
        continue;
      }
      const currency = majorCurrency(unit);
      const atHome = market.close[local] * exchangeRate(market.rates, unit, currency);
      const perUsd = atHome / (perShare * exchangeRate(market.rates, quoted, 'USD'));
      if (!(perUsd > 0) || currency === 'USD' || currency === majorCurrency(quoted)) continue;
      market.rates = new Map([...market.rates, [currency, perUsd]]);
      market.ratedOn.set(currency, inputs.day);
    }
  }
}
