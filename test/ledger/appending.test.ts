import pg from 'pg';
import { bodyOf } from '../../src/domain/base/events/event.js';
import { openEvent } from '../../src/domain/base/events/upcasting.js';
import { Appender } from '../../src/ledger/appender.js';
import { EventStore } from '../../src/ledger/event-store.js';
import { Follower } from '../../src/ledger/follower.js';
import { Ledger } from '../../src/ledger/ledger.js';
import { Vault, vaultEntry } from '../../src/ledger/vault.js';
import { eventually } from '../support/service.js';
import { newDatabase, TestLedger } from '../support/test-ledger.js';

const note = (stream, data = {}) => ({ type: 'Noted', stream, data });

async function writerOf(ledger) {
  const { nest } = ledger.application;
  const { id } = await nest.get(Ledger).identity();
  return (events, more = {}) =>
    nest.get(Appender).append({ ledger: id, actor: 'operator', cause: 'test', events, expected: new Map(), ...more });
}

test('many writers on two servers leave whole batches, no gaps and rising times', async () => {
  const first = await TestLedger.sandbox();
  const second = await TestLedger.open({ url: first.url });
  const writers = [await writerOf(first), await writerOf(second)];
  const start = await first.position();
  const sizes = Array.from({ length: 60 }, (_, i) => 1 + (i % 4));
  const ends = await Promise.all(sizes.map((size, i) => writers[i % 2](Array(size).fill(note(`s${i % 3}`, { i })))));

  const events = await first.events({ from: start + 1 });
  expect(events.map(({ position }) => position)).toEqual(Array.from({ length: 150 }, (_, i) => start + 1 + i));
  expect(events.every((event, i) => i === 0 || event.recordedAt > events[i - 1].recordedAt)).toBe(true);
  for (const { position, batchEnd, payload } of events) {
    expect([batchEnd, batchEnd - position < sizes[payload.i]]).toEqual([ends[payload.i], true]);
  }
  expect(await first.verify()).toMatchObject({ ok: true });
});

test('a commit that fails leaves no gap, and the commits around it, on either server, are stored as acknowledged', async () => {
  const first = await TestLedger.sandbox();
  const writers = [await writerOf(first), await writerOf(await TestLedger.open({ url: first.url }))];
  await first.sql(`ALTER TABLE events ADD CHECK (payload NOT LIKE '%doomed%')`);
  const acknowledged = [];
  const write = async (append, name) => {
    for (let round = 0; round < 6; round++) {
      const key = `${name} ${round === 3 && name === 'a' ? 'doomed' : round}`;
      await append(Array(400).fill(note(name, { key }))).then(
        (end) => acknowledged.push({ key, end, count: 400 }),
        ({ code }) => expect([key, code]).toEqual(['a doomed', '23514']),
      );
    }
  };
  await Promise.all([...['a', 'b', 'c'].map((name) => write(writers[0], name)), write(writers[1], 'd')]);

  const stored = await first.sql(`SELECT payload::json ->> 'key' AS key, max(position)::int AS end, count(*)::int
    FROM events WHERE type = 'Noted' GROUP BY 1 ORDER BY 2`);
  expect(stored).toHaveLength(23);
  expect(stored).toEqual(acknowledged.sort((a, b) => a.end - b.end));
  expect(await first.verify()).toMatchObject({ ok: true });
});

test('a server whose last events are gone, as after a failover, follows what is there and leaves no gap', async () => {
  const ledger = await TestLedger.sandbox();
  const append = await writerOf(ledger);
  const kept = await append([note('s')]);
  await append([note('s')]);
  await ledger.tamper(`DELETE FROM events WHERE position > ${kept}`);
  expect(await append([note('s')], { expected: new Map([['s', 1]]) })).toBe(kept + 1);
});

test('of two appends that expect one stream version, one is refused and its neighbours are not', async () => {
  const append = await writerOf(await TestLedger.sandbox());
  const expected = new Map([['s', 0]]);
  const outcomes = await Promise.allSettled([
    append([note('other')]),
    append([note('s')], { expected }),
    append([note('s')], { expected }),
    append([note('other')]),
  ]);
  expect(outcomes.map((outcome: any) => outcome.reason?.code)).toEqual([
    undefined,
    undefined,
    'stream-conflict',
    undefined,
  ]);
});

test('while one append is held open, a second waits, and a subscriber sees both in order', async () => {
  const ledger = await TestLedger.sandbox();
  const appendA = await writerOf(ledger);
  const appendB = await writerOf(await TestLedger.open({ url: ledger.url }));
  const store = ledger.application.nest.get(EventStore);
  const seen = [];
  const follower = new Follower(store, ['Noted'], { record: ({ stream }) => seen.push(stream) });
  const waiting = async (count) => {
    const sql = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
    await eventually(async () => (await ledger.sql(sql)).length >= count);
  };

  // A has the ledger's lock by the time that it needs the vault, which is locked here.
  const obstacle = new pg.Client(ledger.url);
  await obstacle.connect();
  await obstacle.query('BEGIN; LOCK vault');
  const a = appendA([note('A')], { secrets: [vaultEntry('x')] });
  await waiting(1);
  const b = appendB([note('B')]);
  await waiting(2);
  await follower.at(await store.head());
  expect(seen).toEqual([]);
  await obstacle.end();
  await Promise.all([a, b]);
  await follower.at(await store.head());
  expect(seen).toEqual(['A', 'B']);
});

test('a body that another writer commits meanwhile is stored once, and its neighbours are stored too', async () => {
  const ledger = await TestLedger.sandbox();
  const append = await writerOf(ledger);
  const bodies = ['', 'shared', 'own'].map((text) => bodyOf(Buffer.from(text), { compress: false }));
  const other = new pg.Client(ledger.url);
  await other.connect();
  await other.query(`BEGIN; INSERT INTO blobs VALUES (sha256('shared'), false, 'shared')`);
  const appended = append([note('a')], { bodies });
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'`;
  await eventually(async () => (await ledger.sql(waiting)).length > 0);
  await other.query('COMMIT');
  await other.end();

  expect(await appended).toBe(await ledger.position());
  const stored = await ledger.sql(`SELECT encode(content, 'escape') AS text FROM blobs WHERE hash = sha256(content)`);
  expect(stored.map(({ text }) => text).sort()).toEqual(['', 'own', 'shared']);
});

test('events and blobs cannot be updated, deleted or truncated', async () => {
  const ledger = await TestLedger.sandbox();
  for (const [table, column] of [
    ['events', 'actor'],
    ['blobs', 'content'],
  ]) {
    for (const sql of [`UPDATE ${table} SET ${column} = ''`, `DELETE FROM ${table}`, `TRUNCATE ${table}`]) {
      await expect(ledger.sql(sql)).rejects.toThrow(`${table} is append-only`);
    }
  }
});

test('a payload is stored as canonical text, whatever the order of its keys', async () => {
  const ledger = await TestLedger.sandbox();
  await (
    await writerOf(ledger)
  )([note('s', { b: 1e21, 10: { z: 0.1, a: "L'Oréal" }, 9: [] })]);
  const [{ payload }] = await ledger.sql("SELECT payload FROM events WHERE type = 'Noted'");
  expect(payload).toBe('{"10":{"a":"L\'Oréal","z":0.1},"9":[],"b":1e+21}');
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test("a sandbox's clock may stand still or slip within a day, but not go back a day", async () => {
  const ledger = await TestLedger.sandbox({ now: '2024-03-05T12:00:00Z' });
  const write = (now, rate) => ledger.import('fx', `date,currency,per_usd\n2024-03-01,EUR,${rate}\n`, {}, { now });
  const { position } = await write('2024-03-05T08:00:00Z', 1);
  const [{ recordedAt }] = await ledger.events({ last: 1 });
  expect(recordedAt).toBe(`2024-03-05T12:00:00.${String(position - 1).padStart(6, '0')}Z`);
  await expect(write('2024-03-04T23:59:59Z', 2)).rejects.toMatchObject({ code: 'clock-behind' });
});

test('a vault entry is erased by an event, and the ledger still verifies', async () => {
  const ledger = await TestLedger.sandbox();
  const append = await writerOf(ledger);
  const vault = ledger.application.nest.get(Vault);
  const entry = vaultEntry('a telephone number');
  await append([note('s', { contact: entry.hash })], { secrets: [entry] });
  expect(String((await vault.read([entry.hash])).get(entry.hash))).toBe('a telephone number');
  await append([{ type: 'VaultErased', stream: 'vault', data: { entries: [entry.hash], reason: 'Asked for' } }]);
  expect((await vault.read([entry.hash])).size).toBe(0);
  expect(await ledger.verify()).toMatchObject({ ok: true });
});

test('an old event is upcast step by step, and one from a later release is refused', () => {
  const upcasters = { Noted: [({ pct }) => ({ rate: pct / 100 }), (data) => ({ ...data, unit: 'fraction' })] };
  const open = (schemaVersion, payload) =>
    openEvent({ header: { type: 'Noted', schemaVersion }, payload } as any, upcasters).data;
  expect(open(1, '{"pct":30}')).toEqual({ rate: 0.3, unit: 'fraction' });
  expect(open(2, '{"rate":0.3}')).toEqual({ rate: 0.3, unit: 'fraction' });
  expect(() => open(4, '{}')).toThrow('a later release');
});

test('servers that start together on an empty database migrate it once, and only one starts the ledger', async () => {
  const url = await newDatabase();
  const servers = await Promise.all([1, 2, 3].map(() => TestLedger.open({ url })));
  const started = await Promise.allSettled(servers.map(({ api }) => api.post('ledger', { sandbox: true })));
  expect(started.map((outcome: any) => outcome.reason?.code ?? 'started').sort()).toEqual([
    'ledger-exists',
    'ledger-exists',
    'started',
  ]);
  expect(await servers[0].sql('SELECT name FROM migrations GROUP BY name HAVING count(*) > 1')).toEqual([]);
});
