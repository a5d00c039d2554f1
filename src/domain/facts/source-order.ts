import { compareText } from '../base/ordering.js';
import { DEFAULT_SOURCE, OVERRIDE_SOURCE } from './fact.js';

/**
 * Orders sources so that the one to be used comes last. An override beats all; then come the methodology's sources
 * in its order, the unnamed source, and any others by name.
 */
export function weakestFirst(preferred: readonly string[]): (a: string, b: string) => number {
  const order = [OVERRIDE_SOURCE, ...preferred, DEFAULT_SOURCE];
  const rank = (source: string): number => (order.includes(source) ? order.indexOf(source) : order.length);
  return (a, b) => rank(b) - rank(a) || compareText(b, a);
}

/** The source under which `fx` holds one-month outright forwards. They are never taken for spot rates. */
export const FORWARD_SOURCE = 'forward-1m';

/** Where a currency's forward stands among the rates of a hedged family. */
export function forwardKey(currency: string): string {
  return `${currency} 1M`;
}

/** A fixing is taken at another time of day than the close. */
export function isFixing(source: string): boolean {
  return source.startsWith('fixing-');
}

/** A forward is no close, and nor is a fixing, except for an index that names it. */
export function isClosingSource(source: string, preferred: readonly string[]): boolean {
  return source !== FORWARD_SOURCE && (!isFixing(source) || preferred.includes(source));
}
