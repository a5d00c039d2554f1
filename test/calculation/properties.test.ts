import fc from 'fast-check';
import { Replay } from '../../src/domain/engine/replay/replay.js';
import { digestOf } from '../../src/domain/engine/state/digest.js';
import { FIGURE } from '../../src/domain/engine/state/figures.js';
import { decodeSnapshot, encodeSnapshot } from '../../src/domain/engine/state/snapshot.js';
import { chainInView } from '../../src/domain/record/views.js';
import { MemoryLedger } from '../support/memory-ledger.js';
import { BASE, randomMarket } from '../support/random-market.js';
import { methodology } from '../support/small-market.js';
import { expectClose } from '../support/tables.js';

// DEPTH=10 tries ten times as many markets.
const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.nat(), fc.constantFrom('float-cap', 'price'), check), {
    seed: 3,
    numRuns: numRuns * Number(process.env.DEPTH ?? 1),
    endOnFailure: true,
  });

async function onTime({ rows, days }, weighting) {
  const ledger = new MemoryLedger();
  for (const [kind, ofKind] of Object.entries(rows)) await ledger.import(kind, ofKind);
  ledger.launch(methodology({ weighting }));
  await ledger.close('small', days.at(-1));
  return ledger;
}

/** Closes day by day, while a third of the rows come up to a week late and some closes come wrong at first. */
async function livedBadly({ rows, days, random }, weighting) {
  const ledger = new MemoryLedger();
  const deliveries = Object.entries(rows).flatMap(([kind, ofKind]: [string, any[]]) =>
    ofKind.flatMap((row) => {
      const due = row.date ?? row.ex_date ?? BASE;
      if (due === BASE || row.security === 'ANCHOR' || random.chance(0.67)) return [{ kind, row, on: due - 7 }];
      const late = { kind, row, on: due + 1 + random.below(7) };
      return kind === 'prices' && random.chance(0.5) ? [{ kind, row: { ...row, close: 99 }, on: due }, late] : [late];
    }),
  );
  ledger.launch(methodology({ weighting }));
  let after = -Infinity;
  for (const day of [...days, Infinity]) {
    for (const kind of Object.keys(rows)) {
      const arrived = deliveries.filter(
        (delivery) => delivery.kind === kind && delivery.on > after && delivery.on <= day,
      );
      const latest = new Map(arrived.map(({ row }, i) => [kind === 'prices' ? `${row.date} ${row.security}` : i, row]));
      await ledger.import(kind, [...latest.values()]);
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

test('no action but an exit price moves the price level at unchanged prices', () =>
  forSeeds(45, async (seed, weighting) => {
    const ledger = await onTime(randomMarket(seed, { still: true }), weighting);
    for (const { level } of ledger.record.publications.all('small')) expectClose(level, 1000);
  }));

test('nor does one that comes late', () =>
  forSeeds(20, async (seed, weighting) => {
    const ledger = await livedBadly(randomMarket(seed, { still: true }), weighting);
    for (const { level } of ledger.record.publications.all('small')) expectClose(level, 1000);
  }));

test('the order of rows changes no digest', () =>
  forSeeds(12, async (seed, weighting) => {
    const market = randomMarket(seed);
    const shuffled = (rows) =>
      rows
        .map((row) => [market.random.next(), row])
        .sort(([a], [b]) => a - b)
        .map(([, row]) => row);
    const rows = Object.fromEntries(Object.entries(market.rows).map(([kind, ofKind]) => [kind, shuffled(ofKind)]));
    expect(digests(await onTime({ ...market, rows }, weighting))).toEqual(digests(await onTime(market, weighting)));
  }));

test('a replay from any snapshot equals the replay from the start, whatever came late', () =>
  forSeeds(8, async (seed, weighting) => {
    const ledger = await livedBadly(randomMarket(seed), weighting);
    const { facts } = ledger.record;
    const chain = await ledger.record.chain('small', ledger.head);
    const snapshots = new Map();
    for await (const { link, state } of new Replay(facts).days(chain)) snapshots.set(link, encodeSnapshot(state));

    const load = async (link) => decodeSnapshot(snapshots.get(link), link.rules, facts.securities);
    for (let from = 0; from < chain.length - 1; from++) {
      for (const has of [(link) => link === chain[from], () => true]) {
        const replay = new Replay(facts, { has, load });
        expect(await replayed(replay, chain, from + 1)).toEqual(digests(ledger).slice(from + 1));
        expect(encodeSnapshot(await replay.stateAfter(chain, chain.length - 1))).toEqual(snapshots.get(chain.at(-1)));
      }
    }
  }));

test('the corrected view has the digests of a ledger that got everything on time', () =>
  forSeeds(12, async (seed, weighting) => {
    const ledger = await livedBadly(randomMarket(seed), weighting);
    const { facts } = ledger.record;
    const { chain } = await chainInView(ledger.record, 'small', ledger.head, 'corrected');
    expect(await replayed(new Replay(facts), chain)).toEqual(digests(await onTime(randomMarket(seed), weighting)));
  }));

test('with no dividends, total and net return equal the price level', () =>
  forSeeds(12, async (seed, weighting) => {
    const market = randomMarket(seed);
    market.rows.actions = market.rows.actions.filter(({ type }) => !type.endsWith('dividend'));
    const ledger = await onTime(market, weighting);
    const chain = await ledger.record.chain('small', ledger.head);
    const { figures } = await new Replay(ledger.record.facts).stateAfter(chain, chain.length - 1);
    expectClose(figures[FIGURE.total], figures[FIGURE.price]);
    expectClose(figures[FIGURE.net], figures[FIGURE.price]);
  }));
