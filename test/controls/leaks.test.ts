// Marked text is planted in each confidential or restricted field, and then every read route is asked as every role.
import { text } from 'node:stream/consumers';
import { PASSWORD } from '../support/governed-ledger.js';
import { methodology, MON, TUE } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { routesOf } from './api-description.js';
import { liveIndex, reason, TODAY } from './live-index.js';

const ANSWER = 'Our markanswer desk would sell every share before the change';
const QUESTION = { questions: ['Agreed?'], audience: ['markaccount'] };

let cast, change, complaint;

beforeAll(async () => {
  cast = await liveIndex(
    { A: [100, 100], B: [50, 50], MARKMEMBER: [9, 9] },
    {
      files: {
        'securities.csv': csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,USD,US; MARKMEMBER,Gamma,USD,US'),
      },
    },
  );
  const { as, feed, launch, enrol, ledger, anonymous, tokens } = cast;
  await feed('shares', csv(`date,security,shares; ${MON},MARKMEMBER,5`));
  await feed('members', csv(`date,index,security,change; ${MON},markindex,MARKMEMBER,add`));
  await launch(
    methodology({ id: 'markindex', more: 'class: custom\ndistribution: entitled' }).replace('Small', 'Markname'),
  );
  await ledger.closeThrough(TUE);
  await as('operator').post('delays', { index: 'markindex', expected: `${TODAY}T12:00:00Z`, reason: 'Markdelay' });
  await enrol('client', ['subscriber']);

  const document = [{ name: 'a.yaml', content: methodology({ weighting: 'price', more: 'class: custom' }) }];
  ({ id: change } = await as('secretary').post(
    'changes',
    { topic: 'construction', effective: '2025-03-03', reason },
    document,
  ));
  await enrol('markaccount', ['subscriber']);
  await as('secretary').post(`changes/${change}/consultation`, QUESTION);
  for (const member of ['board-1', 'board-2']) await as(member).post(`changes/${change}/votes`, { vote: 'for' });
  cast.afterEnrolment = await ledger.position();
  tokens.markaccount = (await anonymous.post('sign-in/token', { account: 'markaccount', password: PASSWORD })).token;
  const response = { respondent: 'Markrespondent Fund', contact: 'markcontact@fund.example', answers: [ANSWER] };
  await as('markaccount').post(`changes/${change}/responses`, { ...response, confidential: true });
  const grievance = { text: 'Markcomplaint about a late level', contact: 'markcomplainant@fund.example' };
  ({ id: complaint } = await as('markaccount').post('complaints', { ...grievance, involved: ['committee'] }));
});

/** What each read route says to an account, by path. */
async function everythingSaidTo(account) {
  const head = await cast.ledger.position();
  const positions = Array.from({ length: head - cast.afterEnrolment }, (_, i) => head - i);
  const published = (await cast.ledger.events({ limit: 1000 })).filter(({ stream }) =>
    /markindex|notices/.test(stream),
  );
  const notices = (await cast.as('auditor').get('notices')).map(({ id }) => id);
  const choices = (path) => ({
    index: ['small', 'markindex'],
    id: path.startsWith('notices') ? notices : path.startsWith('indexes') ? ['markindex'] : [change, complaint],
    position: [...positions, ...(path.includes('topic') ? published.map(({ position }) => position) : [])],
    product: ['levels', 'closing', 'opening', 'changes', 'pro-forma'],
    topic: ['levels', 'notices', 'constituents'],
    name: ['markindex'],
    security: ['A'],
    subject: ['A'],
  });
  const filled = (path) => {
    const [hole, name] = /\{(\w+)\}/.exec(path) ?? [];
    return hole ? (choices(path)[name] ?? ['1']).flatMap((value) => filled(path.replace(hole, value))) : [path];
  };
  const said = {};
  // A backup is the whole ledger, and the stream never ends. Its guard is that of the intraday levels.
  for (const { path, query } of (await routesOf('get')).filter(({ path }) => !/^backup|stream$|oidc/.test(path))) {
    const needed = query
      .filter(({ required }) => required)
      .map(({ name }) => [name, { from: MON, to: TODAY }[name] ?? 'small']);
    const since = path === 'events' ? { since: cast.afterEnrolment } : {};
    for (const each of filled(path)) {
      const asked = cast.as(account).download(each, { ...Object.fromEntries(needed), ...since });
      const reply = await asked.then(
        ({ body }) => text(body),
        ({ message }) => message,
      );
      // A refusal repeats the id that was asked for, as it does for one that does not exist.
      said[each] = reply.replaceAll('There is no index "markindex"', '');
    }
  }
  return said;
}

const placesOf = (mark, said) => Object.keys(said).filter((path) => mark.test(said[path]));
const CONFIDENTIAL = /mark(answer|respondent|contact|complain)/i;
const RESTRICTED = /mark(index|name|member|delay)/i;

test.each(['operator', 'admin', 'advisor'])(
  '%s finds nothing confidential, nor who signed in to send it',
  async (account) => {
    const said = await everythingSaidTo(account);
    expect(placesOf(CONFIDENTIAL, said)).toEqual([]);
    expect(placesOf(/markaccount/, said).filter((path) => /events/.test(path))).toEqual([]);
    expect(placesOf(RESTRICTED, said)).toContain('indexes');
  },
);

test('a complaint is hidden from the person whom it names, and shown to the secretary', async () => {
  expect(placesOf(/markcomplain/i, await everythingSaidTo('committee'))).toEqual([]);
  expect(JSON.stringify(await cast.as('secretary').get('complaints'))).toContain('Markcomplaint');
});

test('a subscriber finds nothing of a restricted index', async () => {
  const said = await everythingSaidTo('client');
  expect([placesOf(RESTRICTED, said), placesOf(CONFIDENTIAL, said)]).toEqual([[], []]);
  expect(said['indexes/small/levels']).toContain(TUE);
  const report = cast.as('client').post('cases', { kind: 'price', description: 'A guess', index: 'markindex' }, []);
  await expect(report).rejects.toMatchObject({ status: 404 });
});

test('a grant opens its products, for its dates', async () => {
  const { as, clock } = cast;
  const terms = { account: 'client', index: 'markindex', products: ['levels'], until: '2024-03-13' };
  await as('admin').post('entitlements', terms);
  const said = await everythingSaidTo('client');
  expect(placesOf(/markindex/, said)).toEqual(
    expect.arrayContaining(['indexes', 'notices', 'indexes/markindex/files/levels']),
  );
  expect(said['indexes/markindex/levels']).toContain(TUE);
  expect(placesOf(/markmember/i, said)).toEqual([]);
  await expect(as('subscriber').get('indexes/markindex/levels')).rejects.toMatchObject({ status: 404 });
  clock.set('2024-03-14T09:00:00Z');
  await expect(as('client').get('indexes/markindex/levels', { asOf: TUE })).rejects.toMatchObject({ status: 404 });
});

test("a summary cannot quote a confidential answer, nor a vote's reason name its author", async () => {
  const { as, clock } = cast;
  clock.set('2024-05-01T09:00:00Z');
  const summarise = (summary) => as('secretary').post(`changes/${change}/summary`, { summary });
  await expect(summarise('One said they "WOULD sell every share, before the change".')).rejects.toThrow(
    'word for word',
  );
  await summarise('One respondent expects to sell.');
  const vote = as('board-1').post(`changes/${change}/votes`, {
    vote: 'against',
    reason: 'Markrespondent fund objects',
  });
  await expect(vote).rejects.toThrow('names a respondent');
  const amendment = as('secretary').post(`changes/${change}/amendments`, { because: ANSWER }, []);
  await expect(amendment).rejects.toThrow('word for word');
});
