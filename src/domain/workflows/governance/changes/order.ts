import { Refusal } from '../../../base/refusal.js';
import type { Change } from './change.js';
import { type GovernanceState, staleness } from './governance-state.js';
import { describeWait, waitingFor } from './waiting.js';

export function requireFresh(state: GovernanceState, change: Change): void {
  const stale = staleness(state, change);
  if (stale) throw new Refusal('stale', `${change.id} is stale: ${stale}. Amend it or withdraw it.`);
}

/** The refusal of a step that is not the next one. It says which is. */
export function outOfOrder(state: GovernanceState, change: Change, step: string): Refusal {
  const waits = waitingFor(state, change).map(describeWait).join('; and ');
  const why =
    waits === '' ? `it is ${change.status}` : `its route is ${change.route.join(', ')}, and it waits for ${waits}`;
  return new Refusal('out-of-order', `${change.id} cannot take ${step} now: ${why}.`);
}
