import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { unsnappy } from '../../src/modules/streaming/kafka/codecs.js';
import { startKafka, withoutRepeats } from '../support/kafka.js';
import { describeWithPrograms } from '../support/programs.js';
import { eventually, startService, tokenOf } from '../support/service.js';
import { methodology, MON, smallMarket, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { scratchFolder, TestLedger } from '../support/test-ledger.js';
import { startKafkaWire } from '../support/wire.js';

const LOGIN = { username: 'ledger', password: 'a password for the broker' };

/** One self-signed certificate for 127.0.0.1, which both sides present and both trust. */
function certificate() {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const made = ['req', '-x509', '-newkey', 'ed25519', '-nodes', '-days', '2', '-keyout', key, '-out', cert];
  execFileSync('openssl', [...made, ...subject], { stdio: 'ignore' });
  const tls = { key: readFileSync(key), cert: readFileSync(cert), ca: readFileSync(cert), requestCert: true };
  return { tls, env: { KAFKA_TLS_CA_FILE: cert, KAFKA_TLS_CERT_FILE: cert, KAFKA_TLS_KEY_FILE: key } };
}

const cloudEvent = (id, data) => ({ specversion: '1.0', source: 'vendor', type: 'row', id, data });

describeWithPrograms(['kcat', 'openssl'], 'Kafka, over TLS with a client certificate and SASL', () => {
  let kafka, wire, ledger, env, server, api;
  const heard: any = {};

  const imports = (): Promise<any[]> => ledger.api.get('imports');
  const relayed = async () => {
    const position = await ledger.position();
    await eventually(() => heard.events.some(({ sequence }) => Number(sequence) === position), `event ${position}`);
  };

  beforeAll(async () => {
    const secure = certificate();
    kafka = await startKafka();
    wire = await startKafkaWire(kafka.port, { tls: secure.tls, login: LOGIN });
    ledger = await TestLedger.open();
    await ledger.run(smallMarket({ A: [100, 110], B: [50, 50] }));
    env = {
      ...{ KAFKA_BROKERS: `127.0.0.1:${wire.port}`, KAFKA_SESSION_SECONDS: '6', KAFKA_INLINE_LIMIT: '1kb' },
      ...{ KAFKA_SASL_MECHANISM: 'plain', KAFKA_SASL_USERNAME: LOGIN.username, KAFKA_SASL_PASSWORD: LOGIN.password },
      ...{ ...secure.env, KAFKA_ACCOUNT: 'feed', INDEXLEDGER_JOB_THREADS: '0' },
    };
    for (const topic of ['events', 'levels', 'notices', 'restatements', 'intraday', 'dead-letters']) {
      heard[topic] = await kafka.listen(topic);
    }
    server = await startService('serve', ledger, env);
    api = server.api(await tokenOf(ledger, 'operator'));
  });

  test('every event goes out as a CloudEvent, in order, and a large one by reference', async () => {
    await relayed();
    const events = await ledger.events();
    const { id } = await ledger.api.get('ledger');
    expect(heard.events.map(({ specversion, source, type, time }) => [specversion, source, type, time])).toEqual(
      events.map(({ type, recordedAt }) => ['1.0', `urn:uuid:${id}`, `indexledger.event.${type}`, recordedAt]),
    );
    const large = heard.events.find(({ dataref }) => dataref);
    expect(large).not.toHaveProperty('data');
    expect(await api.get(large.dataref.replace('/api/', ''))).toMatchObject(events[Number(large.sequence) - 1]);

    const [reference] = heard.events.find(({ type }) => type.endsWith('ImportRecorded')).data.bodies;
    const { body } = await api.download(reference.replace('/api/', ''));
    expect(Buffer.concat(await body.toArray()).toString()).toContain('Alpha');
    await eventually(() => heard.levels.length === 2);
    expect(heard.levels.map(({ data }) => [data.date, data.levels[0].official])).toEqual([
      [MON, '1000.00'],
      [TUE, '1050.00'],
    ]);
  });

  test('messages wait for their service account, and then become imports, however they are wrapped', async () => {
    await kafka.produce('in.prices', [{ date: WED, security: 'A', close: 120 }]);
    await eventually(() => server.log.includes('no open account \\"feed\\"'));
    const before = (await imports()).length;
    await ledger.api.post('accounts', { account: 'feed', roles: ['operator'] });

    await kafka.produce('in.prices', [`date,security,close\n${WED},B,55\n${THU},B,27.5\n`], ['-z', 'zstd']);
    await kafka.produce(
      'in.prices',
      [JSON.stringify({ date: THU, security: 'A', close: 120 }, null, 200)],
      ['-z', 'snappy'],
    );
    await kafka.produce(
      'in.fx',
      [[{ date: WED, currency: 'EUR', per_usd: 0.9 }]],
      ['-H', 'ce_id=1', '-H', 'ce_source=bank'],
    );
    await kafka.produce('in.shares', [cloudEvent('shares', `date,security,shares\n${WED},C,5\n`)]);
    await kafka.produce('in.actions', [
      cloudEvent('split', { id: 's', ex_date: THU, security: 'B', type: 'split', new: 2, old: 1 }),
    ]);
    await eventually(async () => (await imports()).length === before + 6 || heard['dead-letters'].length > 0);
    expect(heard['dead-letters']).toEqual([]);
    expect(new Set((await imports()).slice(before).map(({ actor }) => actor))).toEqual(new Set(['feed']));
    await ledger.closeThrough();
    expect(await ledger.levels('small')).toMatchObject({ [WED]: 1150, [THU]: 1150 });
  });

  test('a repeat records nothing, and a bad message is dead-lettered with its cause and blocks nothing', async () => {
    const before = await ledger.position();
    await kafka.produce('in.prices', [
      { date: WED, security: 'A', close: 120 },
      [
        { date: THU, security: 'C', close: 1 },
        { date: THU, security: 'A', close: 'dear' },
      ],
      '{"date": ',
    ]);
    await kafka.produce('in.shares', [
      cloudEvent('shares', `date,security,shares\n${WED},C,5\n`),
      cloudEvent('shares', `date,security,shares\n${WED},C,6\n`),
    ]);
    await kafka.produce('in.error-reports', [{ kind: 'price' }]);
    await eventually(() => heard['dead-letters'].length === 4);
    expect(await ledger.position()).toBe(before);
    const letters = Object.fromEntries(
      heard['dead-letters'].map(({ id, data }) => [id.replace('indexledger.in.', ''), data]),
    );
    expect(letters).toMatchObject({
      'prices-0-4': { code: 'bad-input', faults: [{ file: 'indexledger.in.prices-0-4', row: 2, column: 'close' }] },
      'prices-0-5': { code: 'bad-input', value: '{"date": ' },
      'shares-0-2': { code: 'idempotency-conflict' },
      'error-reports-0-0': { cause: expect.stringContaining('description') },
    });
  });

  test('late prices share a case, and its restatement is announced with nothing confidential', async () => {
    const report = { kind: 'price', description: 'Seen by a client in confidence' };
    await kafka.produce('in.prices', [
      { date: TUE, security: 'A', close: 130 },
      { date: TUE, security: 'B', close: 60 },
    ]);
    await eventually(async () => (await ledger.events({ type: 'LateFactsFound' })).length === 2);
    await kafka.produce('in.error-reports', [report, report, { kind: 'input', description: 'Another' }]);
    await eventually(async () => (await ledger.api.get('cases')).length === 3);
    await ledger.api.post('cases/case-1/decision', { remedy: 'restate', reason: 'Wrong closes' });
    const terms = { topic: 'construction', effective: '2031-01-06', reason: 'Not announced yet' };
    await ledger.api.post('changes', terms, [{ name: 'draft.yaml', content: methodology({ weighting: 'price' }) }]);
    await relayed();

    await eventually(() => heard.restatements.length === 1 && heard.notices.length === 1 && heard.levels.length > 4);
    expect(heard.restatements[0].data).toMatchObject({ family: 'small', from: TUE });
    expect(heard.levels[4].data).toMatchObject({
      date: TUE,
      supersedes: Number(heard.levels[1].sequence),
      levels: [{ price: 1250 }],
    });
    expect(JSON.stringify([heard.levels, heard.notices, heard.restatements])).not.toMatch(/confidence|Not announced/);
    const receipts = heard.events.filter(({ data }) => data?.visibility === 'confidential');
    expect(receipts.length).toBeGreaterThan(5);
    expect(receipts.filter(({ data }) => data.payload)).toEqual([]);
    await expect(api.get(`messages/levels/${await ledger.position()}`)).rejects.toMatchObject({ status: 404 });
  });

  test('ticks become intraday levels on their topic', async () => {
    const today = parseDay(new Date().toISOString().slice(0, 10));
    const [yesterday, days] = [formatDay(today - 1), [-1, 0, 1].map((offset) => formatDay(today + offset))];
    await ledger.import(
      'calendars',
      csv(`date,calendar,status; ${days.map((day) => `${day},weekdays,open`).join(';')}`),
    );
    await ledger.import('members', csv(`date,index,security,change; ${yesterday},quick,C,add`));
    await ledger.import('prices', csv(`date,security,close; ${yesterday},C,10`));
    const content = methodology({ id: 'quick', more: 'intraday: { everySeconds: 1 }' }).replace(MON, yesterday);
    await ledger.api.post('launches', {}, [{ name: 'quick.yaml', content }]);
    await ledger.api.post('closes', { index: 'quick' });

    const tick = (price, ago) => ({ security: 'C', price, time: new Date(Date.now() - ago).toISOString() });
    await kafka.produce('in.ticks', [tick(11, 0), { security: 'C' }, [tick(9, 2000)]]);
    await eventually(() => heard.intraday.length >= 3 && heard['dead-letters'].length === 5);
    const levels = heard.intraday.slice(0, 3).map(({ data }) => data);
    expect(levels).toMatchObject(Array(3).fill({ status: 'live', levels: [{ index: 'quick', price: 1100 }] }));
    expect(levels.filter(({ time }) => !time.endsWith('.000000Z'))).toEqual([]);
  });

  test('the API goes on without the broker, and another process takes over from one that is killed', async () => {
    const standby = await startService('worker', ledger, env);
    wire.cut();
    await api.post('imports/fx', {}, [{ name: 'fx.csv', content: csv(`date,currency,per_usd; ${THU},JPY,150`) }]);
    expect((await fetch(`${server.address}/ready`)).status).toBe(200);
    await kafka.produce('in.fx', [{ date: THU, currency: 'CHF', per_usd: 0.8 }]);
    await server.stop('SIGKILL');
    const [levelsBefore, importsBefore] = [heard.intraday.length, (await imports()).length];
    wire.mend();

    await eventually(
      async () => (await imports()).length === importsBefore + 1 && heard.intraday.length > levelsBefore + 3,
    );
    expect(heard.intraday.at(-1).data).toMatchObject({ status: 'live', levels: [{ price: 1100 }] });
    await relayed();
    expect(await standby.stop()).toBe(0);
    const positions = withoutRepeats(heard.events).map(({ sequence }) => Number(sequence));
    expect(positions).toEqual(positions.map((_, i) => i + 1));
    expect(withoutRepeats(heard['dead-letters'])).toHaveLength(5);
    expect(server.log + standby.log).not.toContain(LOGIN.password);
    expect((await ledger.verify()).problems).toEqual([]);
  });
});

test("snappy is read in the blocks that Java's producers write", () => {
  // Two blocks, each of a length, a literal's tag, and the literal.
  const framed = Buffer.from(
    '82534e41505059000000000100000001' + '000000040204' + '6162' + '000000030100' + '63',
    'hex',
  );
  expect(unsnappy(framed).toString()).toBe('abc');
});
