import { setTimeout as sleep } from 'node:timers/promises';
import { groupBy } from '../../src/domain/base/grouping.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { longMarket } from '../production/long-market.js';
import { withoutRepeats } from '../support/kafka.js';
import { describeWithPrograms } from '../support/programs.js';
import { eventually, tokenOf } from '../support/service.js';
import { TestLedger } from '../support/test-ledger.js';
import { startDeployment } from './deployment.js';
import { FAULTS, scheduleOf } from './faults.js';
import { DAYS_AN_IMPORT, Writers } from './writers.js';

// `npm run faults` makes a long run. The seed fixes the faults and the commands; where each fault lands is up to the
// operating system.
const COUNT = Number(process.env.FAULTS ?? 6);
const SEED = process.env.SEED ?? '1';
const TIME_LIMIT_MS = 240_000 + COUNT * 10_000;

const CLOSED_AT_START = 5;

describeWithPrograms(['kcat', 'pgrep'], `after ${COUNT} faults, from the seed ${SEED}`, () => {
  const market = { days: longMarket(700).days, closed: CLOSED_AT_START };
  const heard: any = {};
  const tokens = {};
  let deployment, ledger, writers, events, batches;

  const ofType = (type) => events.filter((event) => event.type === type);
  const refused = () => new Set(heard['dead-letters'].map(({ data }) => data.value));
  const acknowledged = (kind) => writers.acknowledged.filter((each) => each.kind === kind);
  const typesIn = ({ reply }, type) => batches.get(reply.position).filter((event) => event.type === type);

  async function run() {
    deployment = await startDeployment(async (place) => {
      ledger = await TestLedger.open(place);
      await ledger.run(longMarket(CLOSED_AT_START).files);
      for (const account of ['operator', 'committee']) tokens[account] = await tokenOf(ledger, account);
    });
    for (const topic of ['events', 'levels', 'dead-letters']) heard[topic] = await deployment.kafka.listen(topic);
    const [started, random] = [Date.now(), new Random(`${SEED} faults`)];
    writers = new Writers(deployment, tokens, market, SEED);
    writers.start();

    const schedule = scheduleOf(COUNT, random);
    for (const name of schedule) {
      // Each fault meets a system that is at work again.
      const before = writers.acknowledged.length;
      await eventually(() => writers.acknowledged.length >= before + 8, 'the writers to be answered');
      if (writers.failure) throw writers.failure;
      await sleep(random.below(1000));
      await FAULTS[name](deployment, random);
    }
    await writers.stop();

    const rates = async () => (await ledger.events({ stream: 'facts:fx', type: 'FactsRecorded' })).length;
    const { good, bad } = writers.produced;
    await eventually(async () => (await rates()) >= good.length, 'the rates from Kafka', 120);
    await eventually(() => refused().size >= bad, 'the dead letters');
    const last = await ledger.position();
    await eventually(() => heard.events.some(({ sequence }) => Number(sequence) === last), 'the relay', 120);
    await eventually(
      async () => withoutRepeats(heard.levels).length >= (await ledger.events({ type: 'DayPublished' })).length,
    );
    await deployment.stopServices();
    events = await ledger.events();
    batches = groupBy(events, ({ batchEnd }: any) => batchEnd);

    const tally = (names) =>
      Object.fromEntries([...groupBy(names, (name) => name)].map(([name, all]) => [name, all.length]));
    const [{ resumed }] = await ledger.sql('SELECT count(*)::int AS resumed FROM job_parts WHERE attempts > 1');
    const figures = {
      seconds: Math.round((Date.now() - started) / 1000),
      faults: tally(schedule),
      acknowledged: tally(writers.acknowledged.map(({ kind }) => kind)),
      requestsRepeated: writers.counts.repeated,
      events: events.length,
      messagesOutRepeated: heard.events.length - events.length,
      messagesIn: { good: good.length, repeats: good.length, bad },
      jobPartsResumed: resumed,
      mockCoordinatorCrashes: deployment.coordinator.crashes,
    };
    if (process.env.FAULTS) process.stderr.write(`${JSON.stringify(figures, null, 2)}\n`);
  }

  /** A long run is costly to repeat, so one that gets stuck says where. */
  async function explain(error) {
    const state = {
      writers: [...writers.pending.values()],
      parts: await ledger.sql('SELECT job, number, attempts, worker, heard_at, task FROM job_parts WHERE NOT finished'),
      sessions: await ledger.sql(
        `SELECT state, wait_event, left(query, 80) FROM pg_stat_activity WHERE state <> 'idle'`,
      ),
      logs: [...deployment.servers, ...deployment.workers].map(({ log }) => log().split('\n')),
    };
    process.stderr.write(`${JSON.stringify(state, null, 1)}\n`);
    throw error;
  }

  beforeAll(() => run().catch(explain), TIME_LIMIT_MS);

  afterAll(async () => {
    writers?.abandon();
    await deployment?.stopServices();
    await ledger?.close();
    await deployment?.postgres.stop();
  });

  test('no process ended by itself, and no fault was reported as an internal error', () => {
    expect(deployment.crashes).toEqual([]);
    expect(writers.counts.internalErrors).toEqual([]);
  });

  test('positions have no gaps, and every batch is whole', () => {
    expect(events.map(({ position }) => position)).toEqual(events.map((_, i) => i + 1));
    expect([...batches].filter(([end, batch]) => batch.at(-1).position !== end)).toEqual([]);
  });

  test('every acknowledged command is there once, at the position that it was told', () => {
    const expectOnce = (kinds, type, keyOf) => {
      const told = kinds.flatMap(acknowledged).map(({ key, reply }) => `${key} ${reply.position}`);
      const found = ofType(type).flatMap((event) =>
        /^[a-z]+-\d+-\d+$/.test(keyOf(event.payload)) ? `${keyOf(event.payload)} ${event.batchEnd}` : [],
      );
      expect(told.length).toBeGreaterThan(0);
      expect(found.sort()).toEqual(told.sort());
    };
    expectOnce(['import', 'closes', 'correction'], 'ImportRecorded', ({ files }) => files[0].name);
    expectOnce(['report'], 'CaseOpened', ({ description }) => description);
    expectOnce(['profile'], 'ProfileSaved', ({ name }) => name);
    expect(ofType('CaseDecided').map(({ batchEnd }) => batchEnd)).toEqual(
      acknowledged('restatement').map(({ reply }) => reply.position),
    );
    for (const close of acknowledged('close')) expect(typesIn(close, 'DayPublished')).toHaveLength(2);
  });

  test('no import, report or restatement is half recorded', async () => {
    for (const each of acknowledged('import')) expect(typesIn(each, 'PricesRecorded')).toHaveLength(DAYS_AN_IMPORT);
    const stored = await ledger.sql(
      `SELECT encode(content, 'escape') AS key FROM vault WHERE content LIKE 'reporter-%'`,
    );
    expect(stored.map(({ key }) => key).sort()).toEqual(
      acknowledged('report')
        .map(({ key }) => key)
        .sort(),
    );

    expect(acknowledged('restatement').length).toBeGreaterThan(0);
    for (const each of acknowledged('restatement')) {
      const restated = typesIn(each, 'RestatementRecorded').map(({ payload }) => payload);
      expect([restated.length, typesIn(each, 'NoticeIssued').length]).toEqual([2, 1]);
      for (const { family, from, through } of restated) {
        const dates = typesIn(each, 'DayPublished').flatMap(({ payload }) =>
          payload.family === family ? payload.date : [],
        );
        expect(dates).toEqual(market.days.map(({ date }) => date).filter((date) => from <= date && date <= through));
      }
    }
    const byHand = market.days.slice(0, market.closed).map(({ date, a, b }) => [date, (10 * a + 20 * b) / 2]);
    expect(await ledger.levels('small')).toEqual(Object.fromEntries(byHand));
  });

  test('each message from Kafka was recorded once, or dead-lettered', () => {
    const rates = ofType('FactsRecorded').filter(({ payload }) => payload.kind === 'fx');
    expect(rates.map(({ payload }) => payload.date)).toEqual(writers.produced.good);
    expect(refused().size).toBe(writers.produced.bad);
  });

  test('consumers have seen every event, in order', () => {
    const seen = withoutRepeats(heard.events).map(({ data }) => [data.position, data.payloadHash]);
    expect(seen).toEqual(events.map(({ position, payloadHash }) => [position, payloadHash]));
    for (const family of ['small', 'second']) {
      expect(
        withoutRepeats(heard.levels).flatMap(({ subject, sequence }) => (subject === family ? Number(sequence) : [])),
      ).toEqual(ofType('DayPublished').flatMap(({ payload, position }) => (payload.family === family ? position : [])));
    }
  });

  test('every job finished, and found the ledger sound', async () => {
    expect(await ledger.api.get('jobs', { limit: 1000 })).toHaveLength(acknowledged('job').length);
    for (const { reply } of acknowledged('job')) {
      const { status, error, result } = await ledger.api.get(`jobs/${reply.id}`);
      expect([status, error]).toEqual(['done', undefined]);
      expect(result.problems ?? result.days.filter(({ asPublished }) => !asPublished)).toEqual([]);
    }
  });

  test('verify passes, and the projections equal a rebuild', async () => {
    const rows = () => ledger.sql('SELECT publications::text FROM publications ORDER BY position');
    await ledger.levels('small');
    expect((await ledger.verify()).problems).toEqual([]);
    const followed = await rows();
    await ledger.api.post('rebuilds');
    expect(followed).toHaveLength(ofType('DayPublished').length);
    expect(await rows()).toEqual(followed);
  });
});
