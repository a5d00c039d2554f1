import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, startService } from '../support/service.js';
import { TestLedger } from '../support/test-ledger.js';
import { startWire } from '../support/wire.js';

const AUDIENCE = 'urn:indexledger:api';

let ledger, admin, provider, issuer, server, site;

beforeAll(async () => {
  ledger = await TestLedger.open();
  admin = ledger.api.with({ token: (await ledger.api.post('ledger')).token });
  // The public address is a proxy's, as in production, and so is known before the server's.
  site = `http://127.0.0.1:${(await startWire(() => Number(new URL(server.address).port))).port}`;
  provider = spawn(process.execPath, [join(__dirname, 'oidc-provider.mjs'), site], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  let output = '';
  provider.stdout.on('data', (text) => (output += text));
  issuer = await eventually(() => /Issuer (\S+)/.exec(output)?.[1]);
  server = await startService('serve', ledger, {
    ...{ INDEXLEDGER_PUBLIC_URL: site, INDEXLEDGER_JOB_THREADS: '0', OIDC_ISSUER: issuer, OIDC_AUDIENCE: AUDIENCE },
    ...{ OIDC_CLIENT_ID: 'ledger', OIDC_CLIENT_SECRET: 'a secret: with % and +' },
    OIDC_ROLES: 'operations=operator, secretariat=secretary, audit=auditor, directors=none',
  });
});

afterAll(() => provider.kill());

const describePerson = (id, claims) => fetch(`${issuer}/people/${id}`, { method: 'PUT', body: JSON.stringify(claims) });

/** Keeps cookies, and follows redirects and the provider's forms until it is sent back to the ledger. */
async function visitProvider(id, returnTo = '/') {
  const jar = new Map();
  const request = async (url, init: any = {}) => {
    const cookie = [...jar].map((pair) => pair.join('=')).join('; ');
    const reply = await fetch(url, { ...init, redirect: 'manual', headers: { cookie, ...init.headers } });
    for (const line of reply.headers.getSetCookie())
      jar.set(...(/^([^=]+)=([^;]*)/.exec(line).slice(1) as [string, string]));
    return reply;
  };
  let url = `${site}/api/sign-in/oidc?returnTo=${encodeURIComponent(returnTo)}`;
  while (!url.includes('/callback?')) {
    let reply = await request(url);
    if (reply.status === 200) {
      const prompt = /name="prompt" value="(\w+)"/.exec(await reply.text())[1];
      reply = await request(url, { method: 'POST', body: new URLSearchParams({ prompt, login: id, password: 'any' }) });
    }
    url = new URL(reply.headers.get('location'), url).href;
  }
  return { callback: url, request, me: async (): Promise<any> => (await request(`${site}/api/me`)).json() };
}

async function signIn(id, claims, returnTo = undefined) {
  await describePerson(id, claims);
  const browser = await visitProvider(id, returnTo);
  return { ...browser, reply: await browser.request(browser.callback) };
}

async function accessToken(client, claims, resource = AUDIENCE) {
  await describePerson(client, claims);
  const reply = await fetch(`${issuer}/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${client}:${client}`)}` },
    body: new URLSearchParams({ grant_type: 'client_credentials', resource }),
  });
  return ((await reply.json()) as any).access_token;
}

test('a first sign-in opens an account with the roles of its groups, and returns to the page', async () => {
  expect(await server.api(undefined).get('sign-in')).toMatchObject({ sso: '/api/sign-in/oidc' });
  const claims = { preferred_username: 'Secretary-1', name: 'The Secretary', groups: ['secretariat', 'canteen'] };
  const { reply, me, request } = await signIn('u1', claims, '/changes?status=proposed');
  expect(reply.headers.get('location')).toBe(`${site}/changes?status=proposed`);
  const { csrf, ...who } = await me();
  expect(who).toMatchObject({ account: 'secretary-1', name: 'The Secretary', roles: ['secretary'] });

  const headers = { 'indexledger-csrf': csrf, 'content-type': 'application/json' };
  const post = async (path, body) =>
    (await request(`${site}/api/${path}`, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  const refused = { message: expect.stringContaining('through the identity provider') };
  expect(await post('tokens', { account: 'secretary-1' })).toMatchObject(refused);
  expect(await post('me/password', { password: 'long enough to be taken' })).toMatchObject(refused);
});

test('the subject is the person, whatever the name, and a change of groups is recorded', async () => {
  const renamed = await signIn('u1', { preferred_username: 'other', groups: ['operations'] }, '//elsewhere.example');
  expect(renamed.reply.headers.get('location')).toBe(`${site}/`);
  expect(await renamed.me()).toMatchObject({ account: 'secretary-1', roles: ['operator'] });
  const changes = await admin.get('events', { type: 'RolesChanged' });
  expect(changes).toMatchObject([
    { actor: '(identity provider)', payload: { account: 'secretary-1', roles: ['operator'] } },
  ]);

  expect((await signIn('u1', { groups: ['canteen'] })).reply.status).toBe(403);
  expect(await renamed.me()).toMatchObject({ code: 'unauthenticated' });
});

test("nobody gets in by another's name, with no known group or with roles that exclude each other", async () => {
  const before = (await admin.get('ledger')).position;
  for (const [claims, cause] of [
    [{ preferred_username: 'admin', groups: ['operations'] }, "someone else's"],
    [{ preferred_username: 'secretary-1', groups: ['operations'] }, "someone else's"],
    [{ preferred_username: 'visitor', groups: [] }, 'None of your groups'],
    [{ preferred_username: 'both', groups: ['operations', 'audit'] }, 'cannot be auditor'],
  ] as const) {
    expect(await (await signIn('u2', claims)).reply.text()).toContain(cause);
  }
  expect((await admin.get('ledger')).position).toBe(before);
});

test('a group gives no seat, but its member can be given one', async () => {
  const { me } = await signIn('u3', { preferred_username: 'director-1', groups: ['directors'] });
  expect((await me()).roles).toEqual([]);
  await admin.post('bodies/board/seats', { accounts: ['director-1'], reason: 'Founding' });
  expect((await me()).roles).toEqual(['board']);
});

test('a code works once, and only in the browser that asked for it', async () => {
  const [first, second] = [await visitProvider('u3'), await visitProvider('u3')];
  expect((await fetch(first.callback, { redirect: 'manual' })).status).toBe(401);
  expect((await second.request(first.callback)).status).toBe(401);
  const ownState = new URL(second.callback).searchParams.get('state');
  expect((await second.request(first.callback.replace(/state=[\w-]+/, `state=${ownState}`))).status).toBe(401);

  const third = await visitProvider('u3');
  expect([(await third.request(third.callback)).status, (await third.request(third.callback)).status]).toEqual([
    302, 401,
  ]);
});

test('a bearer token acts as its account; an older one does not bring back a role', async () => {
  const older = await accessToken('loader', { preferred_username: 'loader', groups: ['operations'] });
  expect(await server.api(older).get('me')).toMatchObject({ account: 'loader', roles: ['operator'] });
  await sleep(1000);
  const newer = await accessToken('loader', { groups: ['audit'] });
  for (const token of [newer, older]) expect((await server.api(token).get('me')).roles).toEqual(['auditor']);
  await admin.post('accounts/loader/closure', { reason: 'Retired' });
  await expect(server.api(newer).get('me')).rejects.toMatchObject({ status: 403 });
});

test('a token that has expired, is for another audience, is altered or is unsigned is refused', async () => {
  const claims = { preferred_username: 'late', groups: ['operations'] };
  const [head, body, signature] = (await accessToken('loader', claims)).split('.');
  const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const altered = encoded({ ...JSON.parse(Buffer.from(body, 'base64url').toString()), sub: 'u3' });
  for (const token of [
    await accessToken('expired', claims),
    await accessToken('loader', claims, 'urn:another:api'),
    `${head}.${altered}.${signature}`,
    `${encoded({ alg: 'none' })}.${altered}.`,
  ]) {
    await expect(server.api(token).get('me')).rejects.toMatchObject({ status: 401 });
  }
});
