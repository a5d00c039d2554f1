// Measurements on one ledger that holds the whole benchmark market.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Application } from '../../dist/src/modules/app/application.js';
import { Database } from '../../dist/src/ledger/database/database.js';
import { leaseDatabase } from '../../dist/src/ledger/database/embedded/lease.js';
import { Random } from '../../dist/src/modules/demo/market/random.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../dist/src/domain/engine/state/figures.js';
import { Replay } from '../../dist/src/domain/engine/replay/replay.js';
import { Ledger } from '../../dist/src/ledger/ledger.js';
import { RecordReader } from '../../dist/src/models/record-reader.js';
import { writeMarket } from './market.mjs';
import { command, serve } from './product.mjs';
import { inTurn, median, quantile, timed, times } from './timing.mjs';

const HELD_BACK = 9;
const QUERIES = 200;

/** Small appends from a second user, one after another, for as long as some work goes on. */
async function appendsDuring(server, work) {
  const api = server.api.with({ token: server.tokens.committee });
  const latencies = [];
  let isDone = false;
  const finished = work.finally(() => (isDone = true));
  while (!isDone) {
    latencies.push((await timed(() => api.post('cases', { kind: 'input', description: 'A small event' }))).ms);
    await sleep(50);
  }
  await finished;
  return latencies;
}

/** Writes the market, imports it through a server, and closes it. */
export async function buildLedger(folder, { size, dayCount }) {
  mkdirSync(folder);
  const market = writeMarket(folder, { size, dayCount, heldBack: HELD_BACK });
  const data = join(folder, 'ledger');
  await command(data, 'init', '--sandbox');
  const server = await serve(data);
  try {
    for (const kind of ['securities', 'countries', 'attributes', 'shares', 'actions', 'fx'])
      await server.import(kind, folder);
    const { ms: importMs, result: appends } = await timed(() => appendsDuring(server, server.import('prices', folder)));
    await server.api.post('launches', {}, [{ name: 'world.yaml', path: join(folder, 'world.yaml') }]);
    const { ms: closeMs, result } = await timed(() => server.api.post('closes'));
    if (result.families[0].days !== dayCount) throw new Error(`The close stopped: ${result.families[0].reason}`);
    return { market, data, importMs, closeMs, appendP99: quantile(appends, 0.99) };
  } finally {
    await server.stop();
  }
}

const SIZE = `
  SELECT (SELECT sum(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace)
       - (SELECT sum(length(content)) FROM blobs WHERE hash IN (
           SELECT decode(json_array_elements_text(payload::json -> 'bodies' -> 'files'), 'hex') FROM events WHERE type = 'ImportRecorded'))
       AS bytes`;

/** Lends the replay of every day with its inputs in memory, every index's value from it, and the ledger's size. */
export async function withReplay({ data, market }, use) {
  const application = await Application.start({ lease: await leaseDatabase({ dataFolder: data }), dataFolder: data });
  try {
    const head = await application.nest.get(Ledger).resolve();
    const record = await application.nest.get(RecordReader).at(head);
    const chain = (await record.chain('world', head)).slice(0, market.dayCount);
    const { indexes } = chain[0].rules;
    const values = new Float64Array(chain.length * indexes.length);
    const replay = async () => {
      for await (const { state, index: day } of new Replay(record.facts).days(chain)) {
        for (let i = 0; i < indexes.length; i++)
          values[day * indexes.length + i] = state.figures[i * FIGURES_PER_INDEX + FIGURE.value];
      }
    };
    await replay();
    const [{ bytes }] = await application.nest.get(Database).query(SIZE);
    const outcomes = await record.reviews.standingOutcomes('world', head);
    return await use({ run: replay, values, indexes, outcomes, bytesPerRow: bytes / market.closes.length });
  } finally {
    await application.close();
  }
}

/** In a new process, with the database running already, as the peer's is. The peer runs before and after each. */
export async function coldVerify({ data }, runs, peer = () => undefined) {
  const lease = await leaseDatabase({ dataFolder: data });
  const [found, peerTimes] = [[], await times(1, peer)];
  for (let run = 0; run < runs; run++) {
    found.push(await command(data, 'verify'));
    peerTimes.push(...(await times(1, peer)));
  }
  await lease.release();
  const middle = (figure) => quantile(found.map(figure), 0.5);
  return {
    ms: middle(({ ms, json }) => ms - json.reviewMs),
    peer: quantile(peerTimes, 0.5),
    reviewMs: middle(({ json }) => json.reviewMs),
    peakMb: middle(({ peakMb }) => peakMb),
  };
}

/** One day at a time. Gives each close's time. */
async function closeHeldBack(server, market) {
  const closes = [];
  for (const date of market.dates.slice(market.dayCount)) {
    for (const kind of ['fx', 'prices']) await server.import(kind, market.folder, `${kind}-${date}.csv`);
    const { ms, result } = await timed(() => server.api.post('closes'));
    if (result.families[0].through !== date) throw new Error(`${date} was not closed: ${result.families[0].reason}`);
    closes.push(ms);
  }
  return closes;
}

async function queriesOf({ api }, { dates, dayCount }, indexes) {
  const random = new Random('queries');
  const { position } = await api.get('ledger');
  const anyIndex = () => random.pick(indexes).id;
  return {
    state: () =>
      api.get(`indexes/${anyIndex()}/state`, {
        asOf: dates[random.below(dayCount)],
        knownAt: position - random.below(20),
        top: 100,
      }),
    series: () => api.get(`indexes/${anyIndex()}/levels`, { variant: random.pick(['price', 'total', 'net']) }),
  };
}

async function queryTimes(server, market, indexes) {
  const { state, series } = await queriesOf(server, market, indexes);
  // The first queries also decode the snapshots and facts that they meet, which a server then keeps.
  const p95 = async (query) => quantile(await times(QUERIES, query), 0.95);
  const [firstStateP95] = [await p95(state), await p95(state), await series()];
  return { firstStateP95, stateP95: await p95(state), seriesP95: await p95(series) };
}

/** The p95 of state queries on two warm servers, asked in turn. `long` must have been through `onServer`. */
export async function stateGrowth(long, short, indexes) {
  const servers = await Promise.all([serve(long.data), serve(short.data)]);
  try {
    await closeHeldBack(servers[1], short.market);
    const works = {
      long: (await queriesOf(servers[0], long.market, indexes)).state,
      short: (await queriesOf(servers[1], short.market, indexes)).state,
    };
    await inTurn(2 * QUERIES, works);
    return await inTurn(2 * QUERIES, works, 0.95);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/** A running server: closes one day at a time, answers queries, and shows the impact of one wrong price. */
export async function onServer({ data, market }, indexes) {
  const server = await serve(data);
  try {
    const closes = await closeHeldBack(server, market);
    const queries = await queryTimes(server, market, indexes);

    const date = market.dates[Math.max(1, market.dates.length - 252)];
    const [{ security, close }] = (await server.api.get('indexes/world/state', { asOf: date, top: 1 })).constituents;
    const content = `date,security,close\n${date},${security},${(close * 1.1).toFixed(2)}\n`;
    const { case: id } = await server.api.post('imports/prices', {}, [{ name: 'correction.csv', content }]);
    const show = async () => {
      if ((await server.api.get(`cases/${id}`)).impact.length === 0) throw new Error('The wrong price had no impact.');
    };
    return { ...queries, closeMs: quantile(closes, 0.5), impactMs: await median(5, show) };
  } finally {
    await server.stop();
  }
}
