import { Refusal } from '../refusal.js';

/**
 * The version of the arithmetic with which new ledgers publish. A release that changes any number raises it,
 * and keeps the behaviour of every earlier version for the publications whose manifests name that one.
 */
export const ENGINE_VERSION = 1;

export function requireKnownEngine(version: number): void {
  if (version > ENGINE_VERSION) {
    throw new Refusal('newer-format', `This ledger uses engine ${version}. Upgrade indexledger to calculate with it.`);
  }
}
