import { request } from 'node:http';
import { ApiClient } from '../../src/clients/api/api-client.js';
import { networkTransport } from '../../src/clients/api/network-transport.js';
import { governedLedger, PASSWORD } from '../support/governed-ledger.js';
import { TestLedger } from '../support/test-ledger.js';

const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });

describe('a governed ledger', () => {
  let cast;
  const reason = 'A reason';
  const roles = async (account, asOf = undefined) =>
    (await cast.as('auditor').get('accounts', { asOf })).find((each) => each.account === account).roles;
  beforeAll(async () => (cast = await governedLedger()));

  test('needs a token in process too, and has no --as, --now or run', async () => {
    await refused(cast.anonymous.get('indexes'), 'unauthenticated');
    await refused(cast.as('admin').with({ as: 'board-1' }).get('me'), 'sandbox-only');
    await refused(cast.as('admin').with({ now: '2024-01-03T00:00:00Z' }).get('me'), 'sandbox-only');
    await refused(cast.ledger.run({ 'index.yaml': 'id: x' }), 'sandbox-only');
    await refused(cast.as('admin').post('tokens', { account: 'board-1' }), 'forbidden');
  });

  test('holds no secret in the clear', async () => {
    const stored = JSON.stringify(
      await cast.ledger.sql("SELECT payload FROM events UNION ALL SELECT encode(content, 'escape') FROM vault"),
    );
    for (const secret of [PASSWORD, ...Object.values<string>(cast.tokens).map((token) => token.slice(-64))])
      expect(stored).not.toContain(secret);
  });

  test('seats nobody on a sitting board without one of its members, and keeps the dates', async () => {
    await cast.enrol('second-admin', ['admin']);
    const seat = { accounts: ['admin'], from: '2024-02-01', until: '2024-06-30', reason };
    const { id, status } = await cast.as('admin').post('bodies/board/seats', seat);
    expect([status, await roles('admin', '2024-03-01')]).toEqual(['pending', ['admin']]);
    for (const account of ['admin', 'second-admin', 'secretary'])
      await refused(cast.as(account).post(`access-requests/${id}/confirmation`), 'second-person');
    await cast.as('board-2').post(`access-requests/${id}/confirmation`);
    const held = await Promise.all(
      ['2024-01-31', '2024-02-01', '2024-06-30', '2024-07-01'].map((day) => roles('admin', day)),
    );
    expect(held.map((each) => each.includes('board'))).toEqual([false, true, true, false]);
  });

  test('lets no admin empty the board, backdate a seat, or seat an auditor', async () => {
    const admin = cast.as('admin');
    expect(await admin.post('bodies/board/departures', { account: 'board-3', reason })).toMatchObject({
      status: 'pending',
    });
    await refused(admin.post('accounts/board-3/closure', { reason }), 'second-person');
    await refused(
      admin.post('bodies/board/seats', { accounts: ['operator'], from: '2023-12-01', reason }),
      'bad-request',
    );
    await refused(admin.post('bodies/board/seats', { accounts: ['auditor'], reason }), 'not-independent');
    expect(await roles('board-3')).toEqual(['board']);
  });

  test('resets a credential only with a second person, who alone sees the new invitation', async () => {
    const asked = await cast.as('admin').post('accounts/board-3/resets', { reason });
    expect(asked.invitation).toBeUndefined();
    await refused(cast.as('board-3').post(`access-requests/${asked.id}/confirmation`), 'second-person');
    const { invitation } = await cast.as('board-1').post(`access-requests/${asked.id}/confirmation`);
    await refused(cast.as('board-3').get('me'), 'unauthenticated');
    await refused(cast.anonymous.with({ token: invitation }).get('me'), 'unauthenticated');
    await cast.anonymous.post('sign-in/enrolment', { invitation, password: PASSWORD });
    await refused(cast.anonymous.post('sign-in/enrolment', { invitation, password: PASSWORD }), 'unauthenticated');
    expect(await cast.ledger.events({ type: 'CredentialsReset' })).toMatchObject([
      { actor: 'board-1', payload: { account: 'board-3' } },
    ]);
  });

  test('limits guesses at a password, and ends tokens by revocation and by age', async () => {
    const signIn = (password) => cast.anonymous.post('sign-in/token', { account: 'advisor', password, days: 1 });
    const guesses = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((n) => signIn(`guess ${n}`).catch(({ status }) => status)),
    );
    expect(guesses.sort()).toEqual([401, 401, 401, 401, 401, 429]);
    await refused(signIn(PASSWORD), 'too-many-attempts');

    cast.clock.set('2024-01-02T09:16:00Z');
    const [aged, revoked] = [await signIn(PASSWORD), await cast.as('advisor').post('tokens', { account: 'advisor' })];
    await refused(cast.as('operator').post(`tokens/${revoked.id}/revocation`), 'not-found');
    await cast.as('advisor').post(`tokens/${revoked.id}/revocation`);
    expect(await cast.anonymous.with({ token: aged.token }).get('me')).toMatchObject({ roles: ['advisor'] });
    cast.clock.set('2024-01-03T09:16:00Z');
    for (const { token } of [aged, revoked]) await refused(cast.anonymous.with({ token }).get('me'), 'unauthenticated');
    expect(await cast.ledger.verify()).toMatchObject({ ok: true });
  });
});

describe('a sandbox on loopback', () => {
  let ledger, address, remote;
  const post = (path, body, headers = {}): Promise<any> =>
    new Promise((resolve) => {
      const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
      request(`${address}/api/${path}`, options, async (reply) => {
        resolve({
          status: reply.statusCode,
          cookie: reply.headers['set-cookie']?.[0],
          ...JSON.parse((await reply.toArray()).join('')),
        });
      }).end(JSON.stringify(body));
    });

  beforeAll(async () => {
    ledger = await TestLedger.open();
    address = await ledger.application.listen(0, '127.0.0.1');
    remote = new ApiClient(networkTransport(address));
  });

  test('is started only in process, and then needs a token, with which --as gains nothing', async () => {
    for (const path of ['ledger', 'demo']) await refused(remote.post(path), 'unauthenticated');
    await ledger.api.post('ledger', { sandbox: true });
    await refused(remote.with({ as: 'admin' }).get('events'), 'unauthenticated');
    const auditor = remote.with({ token: (await ledger.api.post('tokens', { account: 'auditor' })).token });
    expect(await auditor.get('me')).toMatchObject({ account: 'auditor' });
    await refused(auditor.with({ as: 'operator' }).post('closes'), 'forbidden');
    await refused(auditor.post('tokens', { account: 'admin' }), 'forbidden');
  });

  test("gives a session whose commands need the page's own token", async () => {
    const { cookie: setCookie, csrf } = await post('sign-in', { account: 'operator' }, { origin: address });
    expect(setCookie).toMatch(/HttpOnly; SameSite=Strict/);
    const cookie = setCookie.split(';')[0];
    const headers = { cookie, 'indexledger-csrf': csrf };
    expect((await post('closes', {}, { cookie })).status).toBe(403);
    expect((await post('closes', {}, headers)).status).toBe(201);
    await post('sign-out', {}, headers);
    expect((await post('closes', {}, headers)).status).toBe(401);
  });

  test.each([
    [{ origin: 'http://elsewhere.example' }, 403],
    [{ 'sec-fetch-site': 'same-site' }, 403],
    [{ host: 'rebound.example', origin: 'http://rebound.example' }, 401],
    [{ 'x-forwarded-for': '192.0.2.1' }, 401],
  ])('signs nobody in without a password given %j', async (headers, status) => {
    expect(await post('sign-in', { account: 'admin' }, headers)).toMatchObject({ status, cookie: undefined });
  });
});
