// npm run bench -- [--json] [--quick]. docs/performance.md says what each row measures.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { constraining } from './constrain.mjs';
import { buildLedger, coldVerify, onServer, stateGrowth, withReplay } from './family.mjs';
import { duckDbPeer, floor, peerTables, requireSame } from './peers.mjs';
import { reconstitution } from './reconstitution.mjs';
import { alone, inTurn, median, versus } from './timing.mjs';
import { appending, importing, starting } from './writing.mjs';

const { values: flags } = parseArgs({ options: { json: { type: 'boolean' }, quick: { type: 'boolean' } } });
const FULL = { size: 10_000, dayCount: flags.quick ? 252 : 2520 };
const folder = mkdtempSync(join(tmpdir(), 'indexledger-bench-'));

async function step(name, work) {
  console.error(`${name}...`);
  return work();
}

function build(name, shape) {
  return step(`Building ${shape.size} securities over ${shape.dayCount} days`, () =>
    buildLedger(join(folder, name), shape),
  );
}

/** The replay and `verify`, each in turn with the peers. */
async function measureWithPeers(ledger) {
  const { market } = ledger;
  const { peer, ...replay } = await withReplay(ledger, async ({ run, values, indexes, outcomes, bytesPerRow }) => {
    const tables = peerTables(market, indexes, outcomes);
    requireSame('The bare loop', values, floor(market, tables));
    const peer = await duckDbPeer(market, tables);
    await peer.run();
    requireSame('DuckDB', values, await peer.values());
    const found = await inTurn(7, { ms: run, duckDb: peer.run, floor: () => floor(market, tables) });
    return { ...found, peer, indexes, bytesPerRow };
  });
  const verify = await coldVerify(ledger, 5, peer.run);
  peer.close();
  return { replay, verify };
}

async function measurePart(name, shape) {
  const ledger = await build(name, shape);
  const replay = { ms: await withReplay(ledger, ({ run }) => median(5, run)) };
  return { ledger, replay, verify: await coldVerify(ledger, 3) };
}

function growth(name, part, full) {
  return [
    versus(`Growth, ${name}: replay`, part.replay.ms, full.replay.ms, null),
    versus(`Growth, ${name}: verify`, part.verify.ms, full.verify.ms, null),
    versus(`Growth, ${name}: memory of verify`, part.verify.peakMb, full.verify.peakMb, null, { unit: 'MB' }),
  ];
}

async function measure() {
  // These come first, since a process that has grown large is slow to start others, and pauses as it sends a file.
  const starts = await step('Starting', () => starting(folder));
  const appends = await step('Appending', () => appending(folder));
  const imports = await step('Importing', () => importing(folder));
  const ledger = await build('full', FULL);
  const full = await step('Replaying and verifying', () => measureWithPeers(ledger));
  const { replay, verify } = full;
  const { duckDb } = replay;
  const server = await step('Serving', () => onServer(ledger, replay.indexes));
  const fewerDays = await measurePart('days', { ...FULL, dayCount: Math.round(FULL.dayCount / 10) });
  const state = await step('Serving both', () => stateGrowth(ledger, fewerDays.ledger, replay.indexes));
  const fewerSecurities = await measurePart('securities', { ...FULL, size: FULL.size / 10 });
  const rowsImported = `${(ledger.market.closes.length / 1e6).toFixed(1)} million rows`;
  return [
    versus('Replay of the whole family, against DuckDB', replay.ms, duckDb, 1),
    versus('Replay of the whole family, against the floor (an aim)', replay.ms, replay.floor, 3),
    versus('verify from a cold start', verify.ms, verify.peer, 4),
    alone('verify: peak memory', verify.peakMb, 'MB', 1500),
    alone('verify: running the reviews again', verify.reviewMs, 'ms'),
    versus('Impact of one wrong price a year back', server.impactMs, duckDb, 0.5),
    versus('Closing one more day, committed', server.closeMs, duckDb, 1 / 8),
    versus('State at a random date and known-at, p95', server.stateP95, duckDb, 1 / 30),
    versus('State, p95 of the first 200 after a start', server.firstStateP95, duckDb, null),
    versus('Whole series of an index, p95', server.seriesP95, duckDb, 1 / 30),
    versus('State, p95, against a tenth of the history', state.long, state.short, 1),
    ...imports,
    ...appends,
    versus(`A small append while ${rowsImported} are imported, p99`, ledger.appendP99, duckDb, 1),
    alone('Ledger size, source files aside', replay.bytesPerRow, 'bytes/row', 32),
    ...starts,
    await step('Reviewing', async () =>
      alone('One reconstitution of 30,000 candidates', (await reconstitution()).ours, 'ms', 2000),
    ),
    await step('Constraining', async () =>
      alone('constrain on 3,000 securities', (await constraining()).ours, 'ms', 1000),
    ),
    alone(`Importing ${rowsImported}`, ledger.importMs, 'ms'),
    alone('Closing every day at once, with the reviews', ledger.closeMs, 'ms'),
    ...growth('a tenth of the securities', fewerSecurities, full),
    ...growth('a tenth of the days', fewerDays, full),
  ];
}

function asTable(rows) {
  const shown = (value) => (value === null ? '' : String(Number(value.toPrecision(3))));
  const cells = rows.map(({ name, ours, peer, ratio, target, met, unit }) => {
    return [name, unit, ...[ours, peer, ratio, target].map(shown), met === null ? '' : met ? 'yes' : 'NO'];
  });
  const lines = [['Work', 'Unit', 'Ours', 'Peer', 'Ratio', 'Target', 'Met'], ...cells];
  const widths = lines[0].map((_, i) => Math.max(...lines.map((line) => line[i].length)));
  return lines
    .map((line) => line.map((cell, i) => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join('  '))
    .join('\n');
}

try {
  const rows = await measure();
  console.log(flags.json ? JSON.stringify(rows, null, 2) : asTable(rows));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
