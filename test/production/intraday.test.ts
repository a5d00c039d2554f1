import { checkIntraday } from '../../src/domain/workflows/intraday/check-intraday.js';
import { parseTicks } from '../../src/domain/workflows/intraday/tick.js';
import { BlobStore } from '../../src/ledger/blob-store.js';
import { EventStore } from '../../src/ledger/event-store.js';
import { RecordReader } from '../../src/models/record-reader.js';
import { tokenOf } from '../support/service.js';
import { actions, FRI, methodology, MON, prices, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

// A is quoted in dollars and B in euros at 0.5 to the dollar: each is worth 1,000 on Monday, and the divisor is 2.
// On Tuesday A splits two for one, and B pays 1 euro a share, taxed at 30%.
const files = smallMarket(
  { A: [100], B: [25] },
  {
    'securities.csv': csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,EUR,US; C,Gamma,USD,US'),
    'fx.csv': csv(`date,currency,per_usd; ${MON},EUR,0.5`),
    'actions.csv': actions(`split,${TUE},A,split,2,1,,,; cash,${TUE},B,dividend,,,1,,`),
    'index.yaml': methodology({ more: 'intraday: { opens: "08:00", closes: "17:00", quietSeconds: 600 }' }),
    'plain.yaml': methodology({ id: 'plain' }),
  },
);

let ledger;

/** Publishes at a moment, with ticks of that moment, and gives the level if one was due. */
async function at(date, clock, quotes = {}) {
  const time = `${date}T${clock}Z`;
  const ticks = Object.entries(quotes).map(([name, value]) =>
    name === 'EUR' ? { currency: name, per_usd: value, time } : { security: name, price: value, time },
  );
  const { families, position } = await ledger.api.with({ now: time }).post('intraday-levels', { ticks });
  return families.length === 0 ? undefined : ledger.api.get(`messages/intraday/${position}`).then(flat);
}

const flat = ({ levels: [level], ...rest }) => ({ ...rest, ...level });
const near = (value) => expect.closeTo(value, 9);

beforeAll(async () => {
  ledger = await TestLedger.open();
  await ledger.run(files, {}, { now: `${MON}T22:00:00Z` });
});

test('nothing is published before the session, or before a member trades', async () => {
  expect(await at(TUE, '07:59:59', { A: 50 })).toBeUndefined();
  expect(await at(TUE, '08:00:00', { C: 7 })).toBeUndefined();
});

test("a level has the day's split and dividend, and is partial until enough has traded", async () => {
  // 20 x 51 + 20 x 25 x 2 = 2,020, and the dividend is 20 x 1 x 2 = 40.
  expect(await at(TUE, '08:00:16', { A: 51 })).toMatchObject({
    ...{ time: `${TUE}T08:00:15.000000Z`, status: 'partial', traded: 0.5 },
    ...{ price: 1010, total: near(1030), net: near(1024) },
  });
  expect(await at(TUE, '08:00:29', { A: 52 })).toBeUndefined();
  // A keeps its last recorded tick. B is worth 20 x 24 / 0.4 = 1,200.
  expect(await at(TUE, '08:00:30', { B: 24, EUR: 0.4 })).toMatchObject({ status: 'live', traded: 1, price: 1110 });
});

test('a wild price, and a silent feed, hold the last good level until they pass', async () => {
  const held = { status: 'held', price: 1110 };
  expect(await at(TUE, '08:01:00', { A: 5100 })).toMatchObject({ ...held, reason: expect.stringContaining('limit') });
  expect(await at(TUE, '08:01:15', { A: 51 })).toMatchObject({ status: 'live', price: 1110 });
  expect(await at(TUE, '08:11:30')).toMatchObject({ ...held, reason: 'no trade for 600 s' });
});

test("ticks at the day's closes give the official price level bit for bit, and the session closes once", async () => {
  const last = await at(TUE, '16:59:45', { A: 50.37, B: 24.11, EUR: 0.47 });
  expect(await at(TUE, '17:00:00', { A: 60 })).toMatchObject({ status: 'closed', price: last.price });
  expect(await at(TUE, '17:00:15', { A: 60 })).toBeUndefined();

  expect(await at(WED, '09:00:00', { A: 55, B: 24 })).toMatchObject({
    ...{ status: 'held', reason: `${TUE} has not been closed`, price: 1000 },
  });
  const now = { now: `${WED}T09:00:05Z` };
  await ledger.import('prices', prices({ A: [50.37], B: [24.11] }, TUE), {}, now);
  await ledger.import('fx', csv(`date,currency,per_usd; ${TUE},EUR,0.47`), {}, now);
  await ledger.closeThrough(TUE, now);
  expect((await ledger.levels('small'))[TUE]).toBe(last.price);
  expect(await at(WED, '09:00:15')).toMatchObject({ status: 'live', price: near((20 * 55 + (20 * 24) / 0.47) / 2) });
});

test('the official close ends the day with the official level', async () => {
  const now = { now: `${WED}T16:00:00Z` };
  await ledger.import('prices', prices({ A: [56], B: [23.5] }, WED), {}, now);
  await ledger.closeThrough(WED, now);
  expect(await at(WED, '16:00:15', { A: 57 })).toMatchObject({ status: 'closed', price: near(1060) });
  const statuses = async (date) =>
    (await ledger.api.get('indexes/small/intraday', { date })).map(({ status }) => status);
  expect(await statuses(undefined)).toEqual(['held', 'live', 'closed']);
  expect(await statuses(TUE)).toEqual(['partial', 'live', 'held', 'live', 'held', 'live', 'closed']);
  await expect(ledger.api.get('indexes/plain/intraday')).rejects.toMatchObject({ status: 404 });
});

test('server-sent events give the latest level and then each new one, and resume from an id', async () => {
  const address = await ledger.application.listen(0, '127.0.0.1');
  const token = await tokenOf({ api: ledger.api.with({ now: `${THU}T07:00:00Z` }) }, 'auditor');
  async function* follow(headers = {}) {
    const reply = await fetch(`${address}/api/indexes/small/intraday/stream`, {
      headers: { authorization: `Bearer ${token}`, ...headers },
    });
    expect(reply.headers.get('content-type')).toBe('text/event-stream');
    for await (const text of reply.body.pipeThrough(new TextDecoderStream()) as any) {
      for (const [, id, data] of text.matchAll(/id: (\d+)\ndata: (.+)\n\n/g)) yield { id, ...JSON.parse(data) };
    }
  }
  const stream = follow();
  const { value: first } = await stream.next();
  expect(first).toMatchObject({ date: WED, status: 'closed' });
  await at(THU, '10:00:00', { A: 57 });
  await at(THU, '10:00:15', { A: 58 });
  expect((await stream.next()).value).toMatchObject({ time: `${THU}T10:00:00.000000Z`, price: near(1070) });
  const resumed = follow({ 'last-event-id': first.id });
  expect([(await resumed.next()).value.price, (await resumed.next()).value.price]).toEqual([near(1070), near(1080)]);
  await Promise.all([stream.return(null), resumed.return(null)]);
});

test('verify replays every level from its ticks, even after a correction, and would find a false one', async () => {
  await ledger.import('prices', prices({ A: [49] }, TUE), {}, { now: `${FRI}T09:00:00Z` });
  expect(await ledger.verify()).toMatchObject({ problems: [], intraday: 12 });

  const { nest } = ledger.application;
  const events = await nest.get(EventStore).read({ types: ['IntradayPublished'] });
  events[1].data.levels[0].price += 0.01;
  const record = await nest.get(RecordReader).at(await ledger.position());
  const problem = await checkIntraday(record, nest.get(BlobStore), events, () => {});
  expect(problem).toMatchObject({ position: events[1].position, message: expect.stringContaining('its ticks give') });
});

test.each([
  [{ security: 'A', price: '51', time: `${TUE}T08:00:00Z` }, 'price'],
  [{ security: 'A', price: 0, time: `${TUE}T08:00:00Z` }, 'price'],
  [{ security: 263494, price: 1, time: `${TUE}T08:00:00Z` }, 'security'],
  [{ security: 'A', price: 1, time: `${TUE}T08:00:00` }, 'time'],
  [{ security: 'A', price: 1, time: `${WED}T08:00:00Z` }, 'time'],
  [{ security: 'A', price: 1, currency: 'GBX', time: `${TUE}T08:00:00Z` }, 'currency'],
  [{ currency: 'GBp', per_usd: 79, time: `${TUE}T08:00:00Z` }, 'currency'],
])('the tick %j is refused for its %s', (tick, column) => {
  expect(() => parseTicks([tick], 'ticks', `${TUE}T09:00:00.000000Z`)).toThrow(`ticks, row 1, column ${column}: `);
});
