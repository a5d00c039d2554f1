import { setTimeout as sleep } from 'node:timers/promises';
import { cli } from '../support/cli.js';
import { eventually, startService, tokenOf } from '../support/service.js';
import { methodology } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { runSql, TestLedger } from '../support/test-ledger.js';
import { holdTable, longMarket } from './long-market.js';

const { days, files } = longMarket(540);
const QUICK = { INDEXLEDGER_JOB_LEASE_SECONDS: '3' };

let ledger, workers;

const job = (id): Promise<any> => ledger.api.get(`jobs/${id}`);
const start = (kind, request = {}, attachments = undefined) => ledger.api.post(`jobs/${kind}`, request, attachments);
const until = (id, check) => eventually(async () => [await job(id)].find(check), `${id}: ${check}`);
const ended = ({ id }) => until(id, ({ finishedAt }) => finishedAt);
const running = ({ parts }) => parts.filter(({ status }) => status === 'running');
/** As if so many more attempts had ended with their worker. The attempt under way keeps its number. */
const crashedBefore = (id, times) =>
  ledger.sql('UPDATE job_parts SET excused = excused - $2 WHERE job = $1 AND NOT finished', [id.slice(4), times]);
const timeless = ({ reviewMs: _, ...rest }) => (void _, rest);

beforeAll(async () => {
  ledger = await TestLedger.open();
  await ledger.run(files);
});

test('with no worker a job waits, and the command line works on it itself when told to wait', async () => {
  const queued = await start('verifications');
  expect(queued).toMatchObject({ id: 'job-1', status: 'queued', progress: 0 });
  const options = ['--data', ledger.dataFolder, '--format', 'json'];
  const { status, json } = await cli(['job', 'show', 'job-1', '--wait', ...options], {
    env: { DATABASE_URL: ledger.url },
  });
  expect([status, json.status, json.progress]).toEqual([0, 'done', 1]);
  expect(json.parts.map(({ title }) => title).slice(1)).toEqual(['Replay of second', 'Replay of small']);
  expect(timeless(json.result)).toEqual(timeless(await ledger.verify()));
  expect(json.result).toMatchObject({ ok: true, publications: 2 * days.length });
});

test('two workers share a replay, and it outlives the killing of one with the same bits', async () => {
  workers = await Promise.all([0, 1].map(() => startService('worker', ledger, QUICK)));
  const release = await holdTable(ledger.url, 'snapshots');
  const { id } = await start('replays', { index: 'small' });
  const shared = await until(id, (now) => running(now).length === 2);
  const pids = running(shared).map(({ worker }) => Number(worker.split(':').at(-1)));
  expect(pids.sort()).toEqual(workers.map(({ pid }) => pid).sort());

  await workers.pop().stop('SIGKILL');
  await release();
  const { parts, result } = await ended({ id });
  expect(parts.map(({ attempts }) => attempts).sort()).toEqual([1, 1, 2]);
  expect(result.days.map(({ date, level }) => [date, level])).toEqual(days.map(({ date, level }) => [date, level]));
  expect(result.days.filter(({ asPublished }) => !asPublished)).toEqual([]);
});

test('a worker outlives the loss of its database in the middle of a part, which is not held against the part', async () => {
  const release = await holdTable(ledger.url, 'snapshots');
  const { id } = await start('replays', { index: 'small', to: days[9].date });
  await until(id, (now) => running(now).length === 1);
  const [name, server] = [new URL(ledger.url).pathname.slice(1), process.env.TEST_SERVER_URL];
  const brokenOff = () => workers[0].log.split('was broken off').length;
  const before = brokenOff();
  await crashedBefore(id, 19);
  await runSql(server, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  const ours = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1 AND query NOT LIKE '%LOCK TABLE%'`;
  await runSql(server, ours, [name]);
  await eventually(() => brokenOff() > before);
  await sleep(1000);
  await runSql(server, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  await release();
  expect((await ended({ id })).result.days).toHaveLength(10);
});

test('a part that has taken 20 workers down fails its job', async () => {
  const release = await holdTable(ledger.url, 'snapshots');
  const { id } = await start('replays', { index: 'small', to: days[9].date });
  await until(id, (now) => running(now).length === 1);
  await crashedBefore(id, 19);
  await workers.pop().stop('SIGKILL');
  await release();
  workers.push(await startService('worker', ledger, QUICK));
  expect((await ended({ id })).error.message).toContain('lost its worker 20 times');
});

test('a job reads the ledger as it stood when it was started, and a cancelled one frees its worker', async () => {
  const release = await holdTable(ledger.url, 'snapshots');
  const stuck = await start('replays', { index: 'second' });
  await until(stuck.id, (now) => running(now).length === 1);
  const [verification, replay] = [
    await start('verifications'),
    await start('replays', { index: 'small', view: 'corrected' }),
  ];

  await expect(ledger.api.with({ as: 'auditor' }).post(`jobs/${stuck.id}/cancellation`)).rejects.toMatchObject({
    status: 403,
  });
  expect(await ledger.api.post(`jobs/${stuck.id}/cancellation`)).toMatchObject({ status: 'cancelled' });
  await until(verification.id, ({ parts }) => parts.length > 0);
  await release();
  await ledger.import('prices', csv(`date,security,close; ${days[300].date},A,120`));
  await ledger.api.get('checkpoint');

  expect((await ended(verification)).result).toMatchObject({ ok: true, position: verification.position });
  expect((await ended(replay)).result.days[300].level).toBe(days[300].level);
  expect(await job(stuck.id)).not.toHaveProperty('result');
  await expect(ledger.api.post(`jobs/${replay.id}/cancellation`)).rejects.toMatchObject({ code: 'out-of-order' });
  expect((await ledger.api.get('jobs', { status: 'cancelled' })).map(({ id }) => id)).toEqual([stuck.id]);
});

test('the impacts of a case and of a draft, and the corrected view, are those worked out by hand', async () => {
  const { date, b } = days[300];
  const corrected = (10 * 120 + 20 * b) / 2;
  const { result: replayed } = await ended(
    await start('replays', { index: 'small', view: 'corrected', from: date, to: date }),
  );
  expect(replayed.days).toMatchObject([{ date, level: corrected, asPublished: false }]);

  const [{ id }] = await ledger.api.get('cases');
  const { result: impact, parts } = await ended(await start('case-impacts', { case: id, index: 'small' }));
  expect(parts.map(({ title }) => title).sort()).toEqual(['Impact on second', 'Impact on small']);
  expect(await ledger.sql('SELECT position::int FROM impacts_shown')).toEqual([{ position: impact.knownAt }]);
  expect(impact).toEqual(await ledger.api.get(`cases/${id}`, { index: 'small' }));
  expect(impact.impact).toContainEqual(expect.objectContaining({ date, variant: 'price', corrected }));

  const before = await ledger.position();
  const terms = { topic: 'construction', effective: '2031-01-06', reason: 'A draft' };
  const draft = [{ name: 'draft.yaml', content: methodology({ weighting: 'price' }) }];
  const { result, parts: sides } = await ended(await start('change-impacts', terms, draft));
  expect(sides).toHaveLength(2);
  const last = days.at(-1);
  expect(result.levels.at(-1).date).toBe(last.date);
  expect(result.levels.at(-1).draft / result.levels[0].draft).toBeCloseTo((last.a + last.b) / 150, 9);
  expect(await ledger.position()).toBe(before);
});

test('a job that the first release queued as one part is migrated, and gives the same result', async () => {
  const earlier = await TestLedger.open();
  await earlier.run(longMarket(5).files);
  const terms = { topic: 'construction', effective: '2031-01-06', reason: 'A draft' };
  const draft = [{ name: 'draft.yaml', content: methodology({ weighting: 'price' }) }];
  await earlier.api.post('jobs/change-impacts', terms, draft);
  await earlier.api.post('jobs/change-impacts', terms, draft);
  await earlier.close();
  await earlier.sql(`ALTER TABLE job_parts DROP excused; DELETE FROM migrations WHERE name LIKE 'Excused%';
    UPDATE job_parts SET finished = true WHERE job = 1;
    INSERT INTO job_parts (job, number, title, scope, heard_at) VALUES (1, 1, 'All of it', 'null', '-infinity')`);

  const options = ['--wait', '--data', earlier.dataFolder, '--format', 'json'];
  const show = async (id) => (await cli(['job', 'show', id, ...options], { env: { DATABASE_URL: earlier.url } })).json;
  const [whole, split] = [await show('job-1'), await show('job-2')];
  expect([whole.parts.length, split.parts.length, whole.result.levels.length]).toEqual([1, 2, 5]);
  expect(whole.result).toEqual(split.result);
});

test('a mistake is refused at once, a refusal met later fails the job, and a key starts one job', async () => {
  await expect(start('replays', { index: 'none' })).rejects.toMatchObject({ status: 404 });
  await expect(job('job-999')).rejects.toMatchObject({ status: 404 });
  const failed = await ended(await start('replays', { index: 'small', rerunReviews: true }));
  expect(failed).toMatchObject({ status: 'failed', error: { message: expect.stringContaining('corrected view') } });

  const keyed = ledger.api.with({ idempotencyKey: 'nightly' });
  const [first, second] = await Promise.all([keyed.post('jobs/rebuilds'), keyed.post('jobs/rebuilds')]);
  expect(second.id).toBe(first.id);
  await expect(keyed.post('jobs/verifications')).rejects.toMatchObject({ code: 'idempotency-conflict' });
  expect((await ended(first)).result.projections).toContain('publications');
});

test('a verification job finds an altered payload, and a worker answers no API', async () => {
  await ledger.tamper(`UPDATE events SET payload = replace(payload, '"members":2', '"members":3') WHERE position = (
    SELECT min(position) FROM events WHERE type = 'DayPublished')`);
  const { result } = await ended(await start('verifications'));
  expect(result).toMatchObject({
    ok: false,
    problems: [{ message: expect.stringContaining('payload has been altered') }],
  });

  await expect(workers[0].api(await tokenOf(ledger, 'admin')).get('jobs')).rejects.toMatchObject({ status: 404 });
  expect(await workers[0].stop()).toBe(0);
});
