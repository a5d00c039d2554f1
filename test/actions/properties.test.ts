import fc from 'fast-check';
import { Replay } from '../../src/domain/engine/replay/replay.js';
import { digestOf } from '../../src/domain/engine/state/digest.js';
import { decodeSnapshot, encodeSnapshot } from '../../src/domain/engine/state/snapshot.js';
import { chainInView } from '../../src/domain/record/views.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { BASE, randomMarket } from '../support/random-market.js';
import { methodology } from '../support/small-market.js';
import { RULES } from './desk.js';

/** Every clock is short enough to run out within a few days. */
const HASTY = `{ updates: { timing: month-end, dates: [{ months: [3], afterClose: { day: 12 } }] }, noticeDays: 1,
  closedMarket: next-open-day, dividends: { late: next-day }, spinoffs: { minimumSize: smallest-member },
  halts: { financialDays: 2, delistedDays: 2, removeAfterTradingDays: 3 } }`;

const RUNS = Number(process.env.RUNS ?? 40);

const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.nat(), fc.constantFrom(HASTY, RULES.cap, RULES.equal, RULES.neutral), check), {
    seed: 6,
    numRuns,
    endOnFailure: true,
  });

/** Closes day by day. With `badly`, a third of the actions, updates and closures come up to a week late. */
async function lived(seed, rules, badly) {
  const { rows, days, random } = randomMarket(seed, { everyType: true, dayCount: 10 });
  for (const row of rows.securities) row.exchange = random.pick(['XAAA', 'XBBB']);
  const calendars = [{ date: random.pick(days.slice(1)), calendar: 'XBBB', status: 'closed' }];
  // Each exchange has a security that trades every day, so that no day waits for it.
  for (const security of ['XAAA', 'XBBB']) {
    rows.securities.push({ security, name: security, currency: 'USD', country: 'US', exchange: security });
    rows.prices.push(...days.map((date) => ({ date, security, close: 1 })));
  }
  const deliveries = Object.entries({ ...rows, calendars }).flatMap(([kind, ofKind]: [string, any[]]) =>
    ofKind.map((row) => {
      const due = row.date ?? row.ex_date ?? BASE;
      const isLate = badly && due > BASE && ['actions', 'shares', 'calendars'].includes(kind) && random.chance(0.33);
      return { kind, row, on: isLate ? due + 1 + random.below(7) : BASE };
    }),
  );
  const ledger = new MemoryLedger();
  ledger.launch(methodology({ more: `maintenance: ${rules}` }));
  let after = -Infinity;
  for (const day of badly ? [...days, Infinity] : [days.at(-1)]) {
    for (const kind of [...Object.keys(rows), 'calendars']) {
      const arrived = deliveries.filter((one) => one.kind === kind && one.on > after && one.on <= day);
      if (arrived.length > 0)
        await ledger.import(
          kind,
          arrived.map(({ row }) => row),
        );
    }
    if (day !== Infinity) await ledger.close('small', day);
    after = day;
  }
  return ledger;
}

const digests = (ledger) => ledger.record.publications.all('small').map(({ digest }) => digest);

async function replayed(replay, chain, first = 0) {
  const found = [];
  for await (const { state } of replay.days(chain, first)) found.push(digestOf(state));
  return found;
}

test('whatever waits, and whatever came late, snapshots change no bit and the corrected view is the timely one', () =>
  forSeeds(RUNS, async (seed, rules) => {
    const ledger = await lived(seed, rules, true);
    const { facts } = ledger.record;
    const chain = await ledger.record.chain('small', ledger.head);
    expect(chain).toHaveLength(10);
    const snapshots = new Map();
    for await (const { link, state } of new Replay(facts).days(chain)) snapshots.set(link, encodeSnapshot(state));

    const load = async (link) => decodeSnapshot(snapshots.get(link), link.rules, facts.securities);
    for (const from of [2, 6]) {
      const replay = new Replay(facts, { has: () => true, load });
      expect(await replayed(replay, chain, from)).toEqual(digests(ledger).slice(from));
      expect(encodeSnapshot(await replay.stateAfter(chain, chain.length - 1))).toEqual(snapshots.get(chain.at(-1)));
    }
    const corrected = await chainInView(ledger.record, 'small', ledger.head, 'corrected');
    expect(await replayed(new Replay(facts), corrected.chain)).toEqual(digests(await lived(seed, rules, false)));
  }));
