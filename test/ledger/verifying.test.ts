import { gunzipSync, gzipSync } from 'node:zlib';
import { Appender } from '../../src/ledger/appender.js';
import { longMarket } from '../production/long-market.js';
import { fixture } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

async function toyLedger() {
  const ledger = await TestLedger.open();
  await ledger.run(fixture('toy-market/input'));
  await ledger.levels('toy');
  const [prices] = await ledger.events({ type: 'PricesRecorded', from: 100, limit: 1 });
  const firstProblem = async () => {
    const { ok, problems } = await ledger.verify();
    expect(ok).toBe(false);
    return problems[0];
  };
  return { ledger, prices, firstProblem };
}

test.each([
  [
    'a nested field of a payload',
    `UPDATE events SET payload = replace(payload, '"closes":"', '"closes":"0') WHERE position = $P`,
  ],
  ['an actor', "UPDATE events SET actor = 'auditor' WHERE position = $P"],
  ['a time', "UPDATE events SET recorded_at = recorded_at + interval '1 microsecond' WHERE position = $P"],
  [
    'a payload and its hash',
    "UPDATE events SET payload = '{}', payload_hash = sha256(salt || '{}') WHERE position = $P",
  ],
  ['an event, by removing it', 'DELETE FROM events WHERE position = $P'],
  ['the ledger, by cutting it short', 'DELETE FROM events WHERE position >= $P'],
  ['a body', "UPDATE blobs SET content = set_byte(content, 40, get_byte(content, 40) # 1) WHERE hash = '\\x$CLOSES'"],
  ['a body, by removing it', "DELETE FROM blobs WHERE hash = '\\x$CLOSES'"],
  ['a body that no replay reads', "UPDATE blobs SET content = '' WHERE hash = '\\x$DETAILS'"],
])('verify names the position when a superuser changes %s', async (_, sql) => {
  const { ledger, prices, firstProblem } = await toyLedger();
  const { closes, details } = prices.payload.bodies;
  await ledger.tamper(sql.replace('$P', prices.position).replace('$CLOSES', closes).replace('$DETAILS', details));
  expect(await firstProblem()).toMatchObject({
    position: prices.position,
    message: expect.stringContaining(`${prices.position}`),
  });
});

test('on a ledger long enough for a second thread, verify still finds any altered body', async () => {
  const ledger = await TestLedger.open();
  await ledger.run(longMarket(340).files);
  expect(await ledger.verify()).toMatchObject({ ok: true, publications: 680 });
  const { position, payload } = (await ledger.events({ type: 'PricesRecorded' }))[200];
  for (const hash of [payload.bodies.details, payload.bodies.closes]) {
    await ledger.tamper(`UPDATE blobs SET content = content || 'x' WHERE hash = '\\x${hash}'`);
    const { problems } = await ledger.verify();
    expect(problems).toContainEqual({ position: expect.any(Number), message: expect.stringContaining(hash) });
    expect(problems[0].position).toBeLessThanOrEqual(position);
  }
});

test('verify notices that the whole last batch is gone', async () => {
  const { ledger, firstProblem } = await toyLedger();
  const [{ position }] = await ledger.events({ type: 'DayPublished', limit: 1 });
  await ledger.tamper(`DELETE FROM events WHERE position >= ${position}`);
  expect(await firstProblem()).toMatchObject({ position });
});

test('verify names the day when a level in the projection is altered, and rebuild mends it', async () => {
  const { ledger, firstProblem } = await toyLedger();
  const levels = await ledger.levels('toy');
  await ledger.sql(
    "UPDATE publications SET figures = set_byte(figures, 21, 0) WHERE day = date '2024-03-01' - date '1970-01-01'",
  );
  expect(await ledger.levels('toy')).not.toEqual(levels);
  expect(await firstProblem()).toMatchObject({ family: 'toy', date: '2024-03-01' });
  await ledger.api.post('rebuilds');
  expect([await ledger.levels('toy'), (await ledger.verify()).ok]).toEqual([levels, true]);
});

test('verify names the day when a snapshot is altered', async () => {
  const { ledger, firstProblem } = await toyLedger();
  const [, { position, state }] = await ledger.sql('SELECT * FROM snapshots ORDER BY position');
  const altered = Buffer.from(gunzipSync(state).toString('latin1').replace('0.26375', '0.26376'), 'latin1');
  await ledger.sql('UPDATE snapshots SET state = $1 WHERE position = $2', [gzipSync(altered), position]);
  expect(await firstProblem()).toMatchObject({ date: '2024-03-20', message: expect.stringContaining('snapshot') });
});

test.each([
  ['that the inputs do not give', { date: '2024-04-15', level: 1000 }, '2024-04-12', 'level is 1000'],
  ['that replaces a day with no restatement', {}, '2024-04-11', 'no restatement says so'],
])('verify rejects a well-hashed publication %s', async (_, change, previous, cause) => {
  const { ledger, firstProblem } = await toyLedger();
  const [{ type, stream, payload }] = await ledger.events({ type: 'DayPublished', last: 1 });
  const { id } = await ledger.api.get<any>('ledger');
  const events = [{ type, stream, data: { ...payload, ...change, manifest: { ...payload.manifest, previous } } }];
  await ledger.application.nest
    .get(Appender)
    .append({ ledger: id, actor: 'operator', cause: 'close', events, expected: new Map() });
  expect(await firstProblem()).toMatchObject({ date: events[0].data.date, message: expect.stringContaining(cause) });
});
