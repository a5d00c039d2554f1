import { compareText } from '../ordering.js';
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
