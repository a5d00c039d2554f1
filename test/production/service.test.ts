import { withoutSecrets } from '../../src/modules/runtime/log.js';
import { readSettings } from '../../src/modules/runtime/read-settings.js';
import { cli } from '../support/cli.js';
import { eventually, startService, tokenOf } from '../support/service.js';
import { csv } from '../support/tables.js';
import { runSql, scratchFolder, TestLedger } from '../support/test-ledger.js';
import { holdTable, longMarket } from './long-market.js';

const { days, files } = longMarket(20);

let ledger, server, token, api;

beforeAll(async () => {
  ledger = await TestLedger.open();
  await ledger.run(files, { through: days[9].date });
  token = await tokenOf(ledger, 'operator');
  server = await startService('serve', ledger, {
    INDEXLEDGER_REQUEST_THREADS: '1',
    INDEXLEDGER_LOG_LEVEL: 'debug',
    INDEXLEDGER_BODY_LIMIT: '2kb',
    INDEXLEDGER_UPLOAD_LIMIT: '1mb',
    INDEXLEDGER_RATE_LIMIT: '200',
    INDEXLEDGER_TRUSTED_PROXIES: '127.0.0.1',
  });
  api = server.api(token);
});

const get = (path, headers = {}) => fetch(server.address + path, { headers });

describe('settings', () => {
  test('every mistake is named at once, before anything starts, and no value is repeated', async () => {
    const env = {
      INDEXLEDGER_RATE_LIMIT: 'lots',
      KAFKA_BROKERS: 'no-port',
      KAFKA_SASL_PASSWORD: 'not-to-be-shown',
      OIDC_ISSUER: 'http://provider.example',
    };
    const { status, stderr } = await cli(['serve', '--data', scratchFolder()], { env });
    expect(status).toBe(1);
    for (const name of Object.keys(env)) expect(stderr).toContain(name);
    expect(stderr).not.toContain('not-to-be-shown');
  });

  test('sizes, files, TLS, SASL and groups are read, and a misspelt name gets a warning', () => {
    const folder = scratchFolder({ password: 'from a file\n', ca: 'PEM' });
    const { settings, warnings } = readSettings({
      ...{ INDEXLEDGER_UPLOAD_LIMIT: '2GiB', INDEXLEDGER_RATE_LIMIT: '0', INDEXLEDGER_LOG_LEVL: 'warn' },
      ...{ KAFKA_BROKERS: 'a:9093, b:9093', KAFKA_TLS_CA_FILE: `${folder}/ca`, KAFKA_SASL_MECHANISM: 'SCRAM-SHA-512' },
      ...{ KAFKA_SASL_USERNAME: 'ledger', KAFKA_SASL_PASSWORD_FILE: `${folder}/password` },
      ...{ OIDC_ISSUER: 'https://id.example', OIDC_AUDIENCE: 'api', OIDC_ROLES: 'cn=ops=operator, board=none' },
    });
    expect(settings).toMatchObject({
      ...{ uploadBytes: 2 ** 31, requestsPerMinute: 0, logLevel: 'info' },
      kafka: { brokers: ['a:9093', 'b:9093'], tls: { ca: 'PEM' }, sasl: { password: 'from a file' } },
      oidc: { groups: [{ group: 'cn=ops', role: 'operator' }, { group: 'board' }] },
    });
    expect(warnings).toEqual(['INDEXLEDGER_LOG_LEVL is not a setting. Did you mean "INDEXLEDGER_LOG_LEVEL"?']);
  });
});

test('a side thread closes, takes files and refuses as the main one would, and its writes are read at once', async () => {
  await api.post('closes');
  expect((await api.get('indexes/small/levels')).at(-1).level).toBe(days.at(-1).level);
  const content = csv(`date,security,close; ${days[3].date},A,200`);
  const { impact } = await api.post('scenarios/prices', { index: 'small' }, [{ name: 'try.csv', content }]);
  expect(impact[0]).toMatchObject({ date: days[3].date, corrected: (10 * 200 + 20 * days[3].b) / 2 });
  await expect(server.api(undefined).post('verifications')).rejects.toMatchObject({ status: 401 });
  await expect(api.post('closes', { through: 'soon' })).rejects.toMatchObject({ status: 400 });
});

test('bodies and uploads over their limits are refused, and record nothing', async () => {
  const before = await ledger.position();
  const tooLarge = { status: 413, code: 'too-large' };
  await expect(api.post('retractions', { reason: 'x'.repeat(3000) })).rejects.toMatchObject(tooLarge);
  const halves = ['a.csv', 'b.csv'].map((name) => ({ name, content: Buffer.alloc(3 * 2 ** 20, 'x') }));
  for (const path of ['imports/prices', 'scenarios/prices']) {
    await expect(api.post(path, {}, halves)).rejects.toMatchObject(tooLarge);
  }
  expect(await ledger.position()).toBe(before);
});

test('each address has its own limit, from which health is exempt', async () => {
  const from = (address) => ({ 'x-forwarded-for': address });
  const statuses = [];
  for (let i = 0; i < 201; i++) statuses.push((await get('/api/ledger', from('192.0.2.1'))).status);
  expect([new Set(statuses.slice(0, 200)), statuses[200]]).toEqual([new Set([401]), 429]);
  const refused = await get('/api/ledger', from('192.0.2.1'));
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  expect(await refused.json()).toMatchObject({ code: 'too-many-requests' });
  expect((await get('/health', from('192.0.2.1'))).status).toBe(200);
  expect((await get('/api/ledger', from('192.0.2.2'))).status).toBe(401);
});

test('metrics give the position and the requests, and only to this machine', async () => {
  const text = await (await get('/metrics')).text();
  expect(text).toContain(`indexledger_position ${await ledger.position()}\n`);
  expect(text).toContain('indexledger_request_seconds_count{method="POST",route="/api/closes",status="201"} 1\n');
  expect((await get('/metrics', { 'x-forwarded-for': '192.0.2.3' })).status).toBe(401);
});

test('without its database it is alive and not ready, and it recovers by itself', async () => {
  const name = new URL(ledger.url).pathname.slice(1);
  const admit = (allowed) => runSql(process.env.TEST_SERVER_URL, `ALTER DATABASE ${name} ALLOW_CONNECTIONS ${allowed}`);
  await admit(false);
  const everyone = 'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1';
  await runSql(process.env.TEST_SERVER_URL, everyone, [name]);
  expect([(await get('/health')).status, (await get('/ready')).status]).toEqual([200, 503]);
  expect(await (await get('/metrics')).text()).toContain('indexledger_database_up 0\n');
  await admit(true);
  expect((await get('/ready')).status).toBe(200);
  expect((await api.post('verifications')).ok).toBe(true);
});

test('on SIGTERM it takes nothing new, answers the request under way, and ends', async () => {
  const release = await holdTable(ledger.url, 'snapshots');
  const underWay = api.post('verifications');
  await eventually(release.waiters);
  const stopped = server.stop();
  await eventually(() => get('/ready').then(({ status }) => status !== 200, Boolean));
  await release();
  expect((await underWay).ok).toBe(true);
  expect(await stopped).toBe(0);
});

test('the log is lines of JSON, with no token and no password', () => {
  const lines = server.log.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ msg: 'request', route: '/api/indexes/:index/levels', status: 200, actor: 'operator' }),
  );
  for (const secret of [token, new URL(ledger.url).password]) expect(server.log).not.toContain(secret);
  expect(withoutSecrets(`postgres://app:p%40ss@db/x, ${token}, eyJhbGci.eyJzdWIi.c2ln`)).toBe(
    'postgres://app:[hidden]@db/x, [hidden], [hidden]',
  );
});
