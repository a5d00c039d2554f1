import { isLong } from '../../src/modules/http/operations.js';
import { Application } from '../../src/modules/app/application.js';
import { scratchFolder, TestLedger } from '../support/test-ledger.js';

test('a request is long if its route is declared so, or if it asks for the corrected view', async () => {
  const ledger = await TestLedger.open();
  const application = await Application.start({
    lease: { url: ledger.url, release: async () => undefined },
    dataFolder: scratchFolder(),
    extend: (fastify) => void fastify.addHook('onRequest', async (request, reply) => reply.send([isLong(request)])),
  });
  const ask = async (method, url) => (await application.nest.inject({ method, url })).json()[0];
  try {
    expect(await ask('POST', '/api/closes')).toBe(true);
    expect(await ask('GET', '/api/cases/case-1')).toBe(true);
    expect(await ask('GET', '/api/indexes/small/levels?view=corrected')).toBe(true);
    expect(await ask('GET', '/api/indexes/small/levels')).toBe(false);
    expect(await ask('GET', '/api/changes')).toBe(false);
    expect(await ask('GET', '/api/no-such-route')).toBe(false);
  } finally {
    await application.close();
  }
});
