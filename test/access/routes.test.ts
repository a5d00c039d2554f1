import { readdirSync, readFileSync } from 'node:fs';
import { ApiClient } from '../../src/clients/api/api-client.js';
import { networkTransport } from '../../src/clients/api/network-transport.js';
import { governedLedger } from '../support/governed-ledger.js';

const OPEN = [
  'GET /health',
  'GET /ready',
  'GET /api/sign-in',
  'GET /api/sign-in/oidc',
  'GET /api/sign-in/oidc/callback',
  'POST /api/sign-in',
  'POST /api/sign-in/token',
  'POST /api/sign-in/enrolment',
];
const OWN_CREDENTIALS = /^\w+ \/api\/(me|tokens|sign-out)/;

let cast, address, routes;

beforeAll(async () => {
  cast = await governedLedger();
  address = await cast.ledger.application.listen(0, '127.0.0.1');
  const { paths } = await new ApiClient(networkTransport(address)).get<any>('openapi.json');
  routes = Object.entries<any>(paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, { 'x-permission': permission }]) => ({
      name: `${method.toUpperCase()} ${path}`,
      permission,
    })),
  );
});

/** The status and code of a request that is too malformed to do anything if it is let through. */
async function knock(name, token = undefined) {
  const [method, path] = name.split(' ');
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(method === 'POST' && { 'content-type': 'application/json' }),
  };
  const body = method === 'POST' ? '{"unknown":1}' : undefined;
  const reply = await fetch(address + path.replace(/\{\w+\}/g, 'none'), { method, headers, body });
  return { status: reply.status, text: await reply.text() };
}

async function admitted(account) {
  const names = [];
  for (const { name } of routes.filter(({ name }) => !OPEN.includes(name) && name !== 'POST /api/sign-out')) {
    const { status, text } = await knock(name, cast.tokens[account]);
    expect([name, status]).not.toEqual([name, 401]);
    expect([name, status]).not.toEqual([name, 500]);
    if (!text.includes('does not have the permission')) names.push(name);
  }
  return names;
}

test('without a token, only health and sign-in answer', async () => {
  const answering = [];
  for (const { name } of routes) if ((await knock(name)).status !== 401) answering.push(name);
  expect(answering.sort()).toEqual([...OPEN].sort());
});

test.each(['admin', 'operator', 'secretary', 'board-1', 'advisor', 'committee', 'auditor', 'subscriber'])(
  'every route admits %s exactly if the permission that it documents is held',
  async (account) => {
    const { permissions } = await cast.as(account).get('me');
    const expected = routes.filter(
      ({ name, permission }) => permissions.includes(permission) && name !== 'POST /api/sign-out',
    );
    expect(await admitted(account)).toEqual(expected.map(({ name }) => name));
  },
);

test('an auditor records nothing on any route', async () => {
  const before = await cast.ledger.position();
  const permissions = routes.filter(({ name }) => !OWN_CREDENTIALS.test(name)).map(({ permission }) => permission);
  const held = (await cast.as('auditor').get('me')).permissions.filter((each) => permissions.includes(each));
  expect(held.filter((each) => !/^(read-|audit$)/.test(each))).toEqual([]);
  await admitted('auditor');
  expect(await cast.ledger.position()).toBe(before);
});

test('a subscriber reaches neither the log nor the corrected view', async () => {
  for (const path of [
    'events',
    'imports',
    'accounts',
    'indexes/any/levels?view=corrected',
    'indexes/any/state?view=corrected',
  ]) {
    await expect(cast.as('subscriber').get(path)).rejects.toMatchObject({ status: 403 });
  }
  expect(await cast.as('subscriber').get('indexes')).toEqual([]);
});

test('no two request or reply classes share a name, by which alone the API description tells them apart', () => {
  const names = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.dto.ts'))
    .flatMap((path) => readFileSync(`src/${path}`, 'utf8').match(/(?<=\bclass )[A-Z]\w+/g) ?? []);
  expect(names).toContain('CaseView');
  expect(names.filter((name, i) => names.indexOf(name) < i)).toEqual([]);
});
