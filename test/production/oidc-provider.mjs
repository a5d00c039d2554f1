// A real OpenID provider on loopback. Jest cannot load it, so it runs as a process of its own.
// Its argument is the address of the ledger's server. `PUT /people/ID` sets a person's claims.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const [ledger] = process.argv.slice(2);
const people = new Map();
const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');
const issuer = `http://127.0.0.1:${server.address().port}`;

const machine = (id) => ({ client_id: id, client_secret: id, grant_types: ['client_credentials'], response_types: [] });
const provider = new Provider(issuer, {
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  clients: [
    {
      client_id: 'ledger',
      client_secret: 'a secret: with % and +',
      redirect_uris: [`${ledger}/api/sign-in/oidc/callback`],
    },
    ...['loader', 'expired'].map(machine),
  ],
  claims: { openid: ['sub'], profile: ['name', 'preferred_username', 'groups'] },
  pkce: { required: () => true },
  findAccount: (_, id) => ({ accountId: id, claims: () => ({ sub: id, ...people.get(id) }) }),
  extraTokenClaims: (_, { clientId }) => people.get(clientId),
  formats: {
    customizers: {
      jwt: (_, { clientId }, { payload }) => void (clientId === 'expired' && (payload.exp = payload.iat - 3600)),
    },
  },
  features: {
    clientCredentials: { enabled: true },
    resourceIndicators: { getResourceServerInfo: (_, audience) => ({ audience, scope: '', accessTokenFormat: 'jwt' }) },
  },
});

const answer = provider.callback();
server.on('request', async (request, reply) => {
  if (request.method !== 'PUT') return answer(request, reply);
  people.set(request.url.replace('/people/', ''), await json(request));
  reply.end();
});
console.log(`Issuer ${issuer}`);
process.stdin.on('end', () => process.exit()).resume();
