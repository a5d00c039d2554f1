// A ledger adopts a corrected XNYS, which closes one published day and one to come, and restates the first. One of its
// indexes extends a catalog entry, and records the edition. No question reads the catalog, which later releases change.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { closing, importing, methodology, quote, send, table, weekdays } from './market-inputs.mjs';

const BASE = '2024-03-04';
const KEYS = ['A', 'B', 'C'];
const CLOSURES = ['2024-03-06', '2024-06-12'];
const reason = 'For the frozen ledger';

const pricesOn = (date) => KEYS.map((security, i) => ({ date, security, close: quote(50, i, date) }));
const through = (first, last) => [importing(last, 'prices', weekdays(first, last).flatMap(pricesOn)), closing(last)];

/** A ledger starts with its own release's calendars, so only a catalog that changes meanwhile has one to adopt. */
async function withCorrectedCatalog(work) {
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => {
    const content = readFileSync(path, ...rest);
    if (!String(path).endsWith('/calendars/XNYS.yaml')) return content;
    return content.replace(/^closed:\n/m, `closed:\n${CLOSURES.map((date) => `  - ${date}\n`).join('')}`);
  };
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    fs.readFileSync = readFileSync;
    syncBuiltinESMExports();
  }
}

async function build(on) {
  const base = { date: BASE, level: 1000 };
  const files = [
    table(
      'securities',
      KEYS.map((security) => ({
        security,
        name: `Invented ${security}`,
        currency: 'USD',
        country: 'US',
        exchange: 'XNYS',
      })),
    ),
    table(
      'shares',
      KEYS.map((security) => ({ date: BASE, security, shares: 1e10 })),
    ),
    table(
      'attributes',
      KEYS.map((security) => ({ date: BASE, security, sector: security === 'C' ? 'mines' : 'banks' })),
    ),
    table(
      'members',
      KEYS.map((security) => ({ date: BASE, index: 'listed', security, change: 'add' })),
    ),
    table('prices', pricesOn(BASE)),
    methodology('listed', { base, calendar: 'XNYS', members: 'listed' }),
    methodology('even', { base, extends: 'equal-weight' }),
  ];
  await send(on, { day: BASE, path: 'runs', files }, ...through('2024-03-05', '2024-03-08'));
  const adoption = await withCorrectedCatalog(() => on('2024-03-11').post('calendars/XNYS/adoption', { reason }));
  await send(on, ...through('2024-03-11', '2024-03-12'));
  await on('2024-03-13', 'committee').post(`cases/${adoption.case}/decision`, { remedy: 'restate', reason });
  await send(on, ...through('2024-03-13', '2024-03-14'));
}

export default {
  now: '2024-03-14T18:00:00.000000Z',
  build,
  questions: [
    'indexes/listed/levels',
    'indexes/listed/levels?knownAt=2024-03-12',
    'indexes/listed/levels?view=corrected',
    'indexes/even/levels',
    'cases',
  ],
  evidence: { index: 'listed', from: BASE, to: '2024-03-14' },
  further: through('2024-03-15', '2024-06-13'),
};
