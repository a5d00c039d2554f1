import { sum } from '../../base/statistics.js';
import { breachesOf } from '../state/constraints.js';
import { OpenDay } from '../state/open-day.js';

/** Flags each limit of the last review that the weights at the close are past. */
export function flagBreaches({ state, journal }: OpenDay): void {
  const { monitored, market, holdings, rules } = state;
  if (!monitored) return;
  const rates = market.unitWorths(market.rates, rules.currency);
  const worths = holdings.members.map((holding) => {
    const { security, slot } = holding;
    return [security, market.close[slot] * state.indexShares(holding) * rates[market.unit[slot]]] as const;
  });
  const total = sum(worths, ([, worth]) => worth);
  if (!(total > 0)) return;
  const weights = new Map(worths.map(([security, worth]) => [security, worth / total]));
  for (const constraint of monitored) {
    const { step, name } = constraint;
    for (const { label, weight, limit } of breachesOf(constraint, weights)) {
      const values = { step, name, weight, limit };
      journal.flag(
        constraint.kind === 'concentration'
          ? {
              code: 'limit-breach',
              subject: name,
              cause: { code: 'too-concentrated', values: { ...values, above: constraint.above } },
            }
          : { code: 'limit-breach', subject: label!, cause: { code: 'past-limit', values } },
      );
    }
  }
}
