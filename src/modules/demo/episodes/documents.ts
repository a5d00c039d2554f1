import { CATALOG_START } from '../market/catalog-inputs.js';

/** A catalog entry from a day of the demo, with its counts scaled down to the invented market by `settings`. */
export function scaled(entry: string, settings = '', date = CATALOG_START): string {
  return `extends: ${entry}\nbase: { date: ${date}, level: ${entry === 'dividend-points' ? 0 : 1000} }\n${settings}\n`;
}

export const US_COUNTS = 'steps: [{ id: provisional, count: 75 }, { id: capture-us, count: 75 }]';

const SCALED_DOWN: Readonly<Record<string, string>> = {
  'equal-weight': 'parent: global-us-large',
  'global-equal-weight': 'steps: [{ id: capacity, notional: 2e9 }, { id: capacity-after, notional: 2e9 }]',
  'resource-protection-parent': '',
  'resource-protection':
    'steps: [{ id: largest, count: 60 }, { id: best-scores, count: 130 }, { id: best-yields, count: 70 }]',
  'geo-exposure': 'steps: [{ id: select, count: 30, membersStayTo: 36 }, { id: expect, atLeast: 30 }]',
  frontier: 'steps: [{ id: liquidity, times: 0.05 }, { id: cap, limit: 0.4 }]',
  'gdp-weighted': '',
  islamic: '',
  'australia-high-dividend': 'steps: [{ id: select, count: 3 }, { id: expect, atLeast: 3 }]',
  'australia-high-value': '',
  'new-zealand': '',
  'new-zealand-domestic': '',
  'global-3000': 'steps: [{ id: large, count: 40 }, { id: small, count: 80 }]',
  combined: US_COUNTS,
  'ucits-capped': 'parent: global-us-large\nsteps: [{ id: select, count: 30, enterAt: 27, membersStayTo: 33 }]',
  'ric-capped': 'parent: global-us-large',
  momentum: 'parent: global-us-large\nsteps: [{ id: select, count: 20, enterAt: 4, membersStayTo: 40 }]',
  ...{ decrement: '', leverage: '', inverse: '', 'risk-control': '', blend: '', 'dividend-points': '' },
  'custom-example':
    'universe: { include: [KR001] }\nsteps: [{ id: named, notIn: [US002] }, { id: industries, notIn: [Cobwebs] }]',
};

/** The entries that run beside the global family, by file name. The rest come with the alignment. */
export const CATALOG_METHODOLOGIES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(SCALED_DOWN).map(([entry, settings]) => [`${entry}.yaml`, scaled(entry, settings)]),
);
