import {
  type ActionTerms,
  endsSecurity,
  isDistribution,
  isSpinOff,
  splitFactorOf,
} from '../../../domain/facts/corporate-action.js';
import { type DemoEvent, idOf } from './corporate-events.js';
import { type DemoRow, rounded } from './period.js';

/** A line of the invented market, as it trades. */
export interface Trading {
  priceUsd: number;
  shares: number;
  isHalted: boolean;
  isGone: boolean;
}

/** Makes an event happen to a line, and to the line that it names, and gives its row. `rate` is units for one dollar. */
export function happen(event: DemoEvent, line: Trading, rate: number, other?: Trading): DemoRow {
  const { on, security, type, ratio: [given, held] = [], part = 0, more } = event;
  const terms: ActionTerms = { security, type, new: given, old: held, other: event.other, ...more };
  const [before, ratio] = [line.priceUsd, (given ?? 0) / (held ?? 1)];
  const amount = part > 0 && !event.unpriced ? rounded(before * rate * part) : undefined;

  if (type === 'halt' || type === 'resume') line.isHalted = type === 'halt';
  else if (isDistribution(terms)) line.priceUsd *= 1 - part;
  else if (type === 'rights' || type === 'accelerated_offer') {
    [line.priceUsd, line.shares] = [(before * (1 + ratio * part)) / (1 + ratio), line.shares * (1 + ratio)];
  } else if (isSpinOff(terms)) {
    [line.priceUsd, other!.priceUsd, other!.shares] = [before * (1 - ratio * part), before * part, line.shares * ratio];
  } else if (endsSecurity(terms) && terms.variant !== 'reorganisation') {
    line.isGone = true;
    if (type === 'reverse_merger' || (type === 'delisting' && other)) other!.priceUsd = before / ratio;
  } else [line.priceUsd, line.shares] = [before / splitFactorOf(terms), line.shares * splitFactorOf(terms)];

  // A Japanese dividend goes ex on an estimate, which here was a tenth too low.
  const estimate = type === 'dividend' && security.startsWith('JP') ? rounded(amount! * 0.9) : undefined;
  return {
    id: idOf(event),
    ex_date: on,
    security,
    type,
    new: given,
    old: held,
    amount,
    other: event.other,
    estimate,
    ...more,
  };
}
