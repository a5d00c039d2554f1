import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MON, prices, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { scratchFolder, TestLedger } from '../support/test-ledger.js';

const DOCUMENT = `id: worded
name: Worded
currency: USD
calendar: weekdays
base: { date: ${MON}, level: 1000 }
reviews: [{ months: [9], cutOff: { weekday: tuesday, nth: 1 }, afterClose: { weekday: wednesday, nth: 1 } }]
steps:
  - { step: screen, id: liquid, field: price, atLeast: 60, track: dear }
  - { step: screen, field: score, atLeast: 1, exempt: { security: B } }
  - { step: select, by: cap, count: 2 }
  - { step: expect, atLeast: 3 }
maintenance: { noticeDays: 2 }
intraday: { opens: "08:00", closes: "17:00" }
`;

/**
 * A ledger written by today's code, with each kind of thing that has a sentence. A and B are the members, B by its
 * exemption. C misses the cut, and D has no score. A's dividend is set aside, and B's deletion waits for notice.
 */
export async function wordedLedger() {
  const ledger = await TestLedger.open();
  const files = {
    'securities.csv': csv(`security,name,currency,country; ${[...'ABCD'].map((id) => `${id},${id},USD,US`).join(';')}`),
    'countries.csv': csv(`date,country,withholding_tax; ${MON},US,0.3`),
    'shares.csv': csv(`date,security,shares,float; ${[...'ABCD'].map((id) => `${MON},${id},10,1`).join(';')}`),
    'attributes.csv': csv(`date,security,score; ${MON},A,2; ${MON},B,0; ${MON},C,2`),
    'prices.csv': prices({ A: [100, 101, 102], B: [50, 51, 52], C: [20, 21, 22], D: [10, 11, 12] }),
    'actions.csv': csv(`id,ex_date,security,type,amount,announced
      huge,${WED},A,special_dividend,500,${MON}; gone,${WED},B,delete,,${TUE}`),
    'index.yaml': DOCUMENT,
  };
  await ledger.run(files, {}, { now: `${WED}T22:00:00Z` });
  const time = `${THU}T09:00:00Z`;
  await ledger.api.with({ now: time }).post('intraday-levels', { ticks: [{ security: 'A', price: 9000, time }] });

  const download = async (path, query = {}) => buffer((await ledger.api.download(path, query)).body);
  const backup = join(scratchFolder(), 'backup.jsonl.gz');
  writeFileSync(backup, await download('backup'));
  return { ledger, backup, evidence: await download('indexes/worded/evidence', { from: TUE, to: WED }) };
}
