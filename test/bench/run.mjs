// npm run bench -- [--json] [--quick]. docs/performance.md says what each row measures.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildLedger, coldVerify, onServer, replayInMemory } from './family.mjs';
import { duckDbPeer, floor, peerTables, requireSame } from './peers.mjs';
import { reconstitution } from './reconstitution.mjs';
import { alone, median, versus } from './timing.mjs';
import { appending, importing, starting } from './writing.mjs';

const { values: flags } = parseArgs({ options: { json: { type: 'boolean' }, quick: { type: 'boolean' } } });
const FULL = { size: 10_000, dayCount: flags.quick ? 252 : 2520 };
const folder = mkdtempSync(join(tmpdir(), 'indexledger-bench-'));

async function step(name, work) {
  console.error(`${name}...`);
  return work();
}

async function measureFamily(name, shape, runs) {
  const ledger = await step(`Building ${shape.size} securities over ${shape.dayCount} days`, () =>
    buildLedger(join(folder, name), shape),
  );
  const replay = await step('Replaying', () => replayInMemory(ledger, runs));
  const verify = await step('Verifying', () => coldVerify(ledger, 3));
  return { ledger, replay, verify, server: await step('Serving', () => onServer(ledger, replay.indexes)) };
}

async function measurePeers({ ledger: { market }, replay }) {
  const tables = peerTables(market, replay.indexes, replay.outcomes);
  requireSame('The bare loop', replay.values, floor(market, tables));
  const peer = await duckDbPeer(market, tables);
  await peer.run();
  requireSame('DuckDB', replay.values, await peer.values());
  const duckDb = await median(5, peer.run);
  peer.close();
  return { duckDb, floor: await median(5, () => floor(market, tables)) };
}

function growth(name, part, full) {
  return [
    versus(`Growth, ${name}: replay`, part.replay.ms, full.replay.ms, null),
    versus(`Growth, ${name}: verify`, part.verify.ms, full.verify.ms, null),
    versus(`Growth, ${name}: memory of verify`, part.verify.peakMb, full.verify.peakMb, null, { unit: 'MB' }),
  ];
}

async function measure() {
  // First, since a process that has grown large is slow to start others.
  const starts = await step('Starting', () => starting(folder));
  const full = await measureFamily('full', FULL, 5);
  const { ledger, replay, verify, server } = full;
  const peers = await step('Running the peers', () => measurePeers(full));
  const { duckDb } = peers;
  const fewerDays = await measureFamily('days', { ...FULL, dayCount: Math.round(FULL.dayCount / 10) }, 5);
  const fewerSecurities = await measureFamily('securities', { ...FULL, size: FULL.size / 10 }, 5);
  const rowsImported = `${(ledger.market.closes.length / 1e6).toFixed(1)} million rows`;
  return [
    versus('Replay of the whole family, against DuckDB', replay.ms, duckDb, 1),
    versus('Replay of the whole family, against the floor (an aim)', replay.ms, peers.floor, 3),
    versus('verify from a cold start', verify.ms, duckDb, 4),
    alone('verify: peak memory', verify.peakMb, 'MB', 1500),
    alone('verify: running the reviews again', verify.reviewMs, 'ms'),
    versus('Impact of one wrong price a year back', server.impactMs, duckDb, 0.5),
    versus('Closing one more day, committed', server.closeMs, duckDb, 1 / 8),
    versus('State at a random date and known-at, p95', server.stateP95, duckDb, 1 / 30),
    versus('State, p95 of the first 200 after a start', server.firstStateP95, duckDb, null),
    versus('Whole series of an index, p95', server.seriesP95, duckDb, 1 / 30),
    versus('State, p95, against a tenth of the history', server.stateP95, fewerDays.server.stateP95, 1),
    ...(await step('Importing', () => importing(folder))),
    ...(await step('Appending', () => appending(folder))),
    versus(`A small append while ${rowsImported} are imported, p99`, ledger.appendP99, duckDb, 1),
    alone('Ledger size, source files aside', replay.bytesPerRow, 'bytes/row', 32),
    ...starts,
    await step('Reviewing', async () =>
      alone('One reconstitution of 30,000 candidates', (await reconstitution()).ours, 'ms', 2000),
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
