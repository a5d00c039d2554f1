// `npm run freeze` builds a ledger with every event type, and stores it under this release's version, with the answers
// that it gives. Once that version is released, its two files never change.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { SingleSignOn } from '../../dist/src/access/sso/single-sign-on.js';
import { Application } from '../../dist/src/app/application.js';
import { ApiClient } from '../../dist/src/client/api-client.js';
import { leaseDatabase } from '../../dist/src/database/embedded/lease.js';
import { Ledger } from '../../dist/src/ledger/ledger.js';
import { readSettings } from '../../dist/src/runtime/read-settings.js';
import { EPISODES, QUESTIONS } from './episodes.mjs';

const NOW = '2024-04-16T09:00:00.000000Z';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const target = (ending) => new URL(`../fixtures/frozen/${version}${ending}`, import.meta.url);

const dataFolder = mkdtempSync(join(tmpdir(), 'indexledger-freeze-'));
const { settings } = readSettings({
  OIDC_ISSUER: 'https://id.example',
  OIDC_AUDIENCE: 'api',
  OIDC_ROLES: 'audit=auditor',
});
const lease = await leaseDatabase({ dataFolder });
const application = await Application.start({ lease, dataFolder, settings, clock: { now: () => NOW } });
try {
  const api = new ApiClient(application.transport);
  for (const episode of EPISODES) await episode((day, as) => api.with({ as, now: `${day}T12:00:00Z` }));

  // No route leads to these two without an identity provider, or the whole demo.
  const { nest } = application;
  await nest
    .get(SingleSignOn)
    .admit({ sub: '1', iat: 1_713_000_000, preferred_username: 'auditor-2', groups: ['audit'] });
  const events = [{ type: 'DemoBuilt', stream: 'demo', data: {} }];
  await nest
    .get(Ledger)
    .transact({ actor: 'operator', now: NOW }, { name: 'demo', content: null }, async () => ({ events }));

  const { note: checkpoint } = await api.get('checkpoint');
  const { ok, problems, root, position, publications, reviews, intraday } = await api.post('verifications');
  if (!ok) throw new Error(problems[0].message);
  const answers = {};
  for (const question of QUESTIONS) answers[question] = await api.get(question);
  const frozen = { checkpoint, verified: { root, position, publications, reviews, intraday }, answers };
  writeFileSync(target('.json'), `${JSON.stringify(frozen, null, 1)}\n`);
  writeFileSync(target('.jsonl.gz'), await buffer((await api.download('backup')).body));
  console.log(`Froze ${position} events as version ${version}.`);
} finally {
  await application.close();
  rmSync(dataFolder, { recursive: true, force: true });
}
