import { checkEvidence } from '../../src/clients/library/engine.js';
import { openFrozen } from '../support/frozen-ledger.js';
import { csv } from '../support/tables.js';
import { departures } from './answers.js';

jest.mock('../../src/catalog/calendars.js', () => {
  const actual = jest.requireActual('../../src/catalog/calendars.js');
  const { laterCalendars } = jest.requireActual('../support/later-calendars.js');
  return { ...actual, catalogCalendars: () => laterCalendars(actual.catalogCalendars(actual.STARTING_CALENDARS)) };
});

const SOUND = { ok: true, problems: [] };
const TODAY = '2024-04-05';
const reason = 'The exchange publishes these holidays';
const NOW = { now: `${TODAY}T19:00:00Z` };

function file(id, settings = {}) {
  const base = { date: '2024-03-18', level: 1000 };
  const document = { id, name: id, currency: 'USD', calendar: 'weekdays', base, members: 'listed', ...settings };
  return [{ name: `${id}.yaml`, content: JSON.stringify(document) }];
}
const selecting = (id, calendar) => file(id, { calendar, members: 'reviewed', steps: [{ step: 'select', count: 2 }] });

async function open() {
  const ledger = await openFrozen('fba429f', 'calendars');
  const [api, start] = [ledger.driver.api.with(NOW) as any, await ledger.position()];
  const copied = async () =>
    (await ledger.events({ type: 'CalendarRecorded', from: start + 1 })).map(({ payload }) => payload.id);
  const approve = async (id) => {
    for (const as of ['board-1', 'board-2']) await api.with({ as }).post(`changes/${id}/votes`, { vote: 'for' });
  };
  const listed = async (id, query = {}) => (await api.get('calendars', query)).find(({ calendar }) => calendar === id);
  return { ledger, api, start, copied, approve, listed, frozen: ledger.frozen, driver: ledger.driver };
}

describe('a released ledger, under a catalog with more and corrected calendars', () => {
  test('launches an index and approves a change, and still verifies and closes with the same bits', async () => {
    const { api, copied, approve, frozen, driver } = await open();
    await api.post('launches', {}, selecting('another', 'XNYS'));
    const terms = { topic: 'descriptive', effective: '2024-12-02', reason };
    const { id } = await api.post(
      'changes',
      terms,
      selecting('another', 'XNYS').map((one) => ({
        ...one,
        content: one.content.replace('"name":"another"', '"name":"Renamed"'),
      })),
    );
    await approve(id);
    expect(await api.get(`changes/${id}`)).toMatchObject({ status: 'approved' });

    expect(await driver.verify(frozen.checkpoint)).toMatchObject(SOUND);
    expect(await copied()).toEqual([]);
    const answers = frozen.answers();
    const questions = Object.keys(answers).filter((question) => question.includes('/levels'));
    const expected = Object.fromEntries(questions.map((question) => [question, answers[question]]));
    expect(departures(expected, await driver.answers(questions))).toEqual([]);

    const { requests, results } = frozen.further();
    const { publications } = await driver.carryOn(requests);
    expect(publications.filter(({ family }) => family !== 'another')).toEqual(results.publications);
    expect(await driver.verify(frozen.checkpoint)).toMatchObject(SOUND);
  });

  test.each([
    ['a launch', ({ api }) => api.post('launches', {}, selecting('swiss', 'XSWX'))],
    ['a run', ({ api }) => api.post('runs', {}, selecting('swiss', 'XSWX'))],
    [
      'a proposal',
      async ({ api, approve }) => {
        const { id } = await api.post(
          'changes',
          { topic: 'launch', effective: TODAY, reason },
          selecting('swiss', 'XSWX'),
        );
        // The 15 weekdays from 18 March to 5 April, less the two of Easter.
        expect((await api.get(`changes/${id}`)).impact.levels).toHaveLength(13);
        await approve(id);
      },
    ],
  ])('%s copies in a calendar that the ledger has never used', async (_, launch) => {
    const opened = await open();
    const { ledger, api, copied } = opened;
    await launch(opened);
    await api.post('closes', { through: TODAY });
    expect(await copied()).toEqual(['XSWX']);
    const days = Object.keys(await ledger.levels('swiss'));
    expect(days.slice(8, 10)).toEqual(['2024-03-28', '2024-04-02']);
    expect(await ledger.verify()).toMatchObject(SOUND);
  });

  test('the first security on an exchange brings its calendar, and refreshes a copy that nothing has read', async () => {
    const { ledger, api, copied, listed, start } = await open();
    expect(await listed('XSWX')).toMatchObject({ status: 'unused' });
    const rows = 'security,name,currency,country,exchange; CH1,C,CHF,CH,XSWX; GB1,G,GBP,GB,XLON; NL2,N,EUR,NL,XAMS';
    const { warnings } = await api.post('imports/securities', {}, [{ name: 'securities.csv', content: csv(rows) }]);
    expect(await copied()).toEqual(['XLON', 'XSWX']);
    expect(warnings.join()).toContain('XSWX');
    expect(await listed('XSWX')).toMatchObject({ status: 'same', days: [] });
    expect(await listed('XSWX', { knownAt: start })).toMatchObject({ status: 'unused' });
    expect(await ledger.verify()).toMatchObject(SOUND);
  });

  test('a preview uses the calendar that a launch would copy in, and records nothing', async () => {
    const { ledger, api, start } = await open();
    const dates = await api.post('review-calendars', { name: 'world', year: 2024, market: 'XSWX' });
    expect(dates).toMatchObject([{ afterClose: '2024-03-28' }]);
    expect(await ledger.position()).toBe(start);
  });

  test('refuses a launch on a calendar that it uses with no definition, until that is adopted', async () => {
    const { ledger, api } = await open();
    await expect(api.post('launches', {}, selecting('dutch', 'XAMS'))).rejects.toThrow('calendars adopt XAMS');
    await api.post('calendars/XAMS/adoption', { reason });
    await api.post('launches', {}, selecting('dutch', 'XAMS'));
    await api.post('closes', { through: TODAY });
    expect(Object.keys(await ledger.levels('dutch'))).toHaveLength(13);
    expect(await ledger.verify()).toMatchObject(SOUND);
  });

  test('lists the days on which it differs, and which of them are its own rows', async () => {
    const { listed } = await open();
    const period = { from: '2024-03-01', to: '2024-05-31' };
    const day = (date, ledger, catalog, ownRow) => ({ date, ledger, catalog, ownRow });
    expect(await listed('XTKS', period)).toMatchObject({
      status: 'differs',
      days: [
        day('2024-03-20', 'closed', 'open', true),
        day('2024-03-26', 'disrupted', 'open', true),
        day('2024-04-02', 'open', 'closed', false),
        day('2024-04-29', 'closed', 'open', true),
        day('2024-05-03', 'open', 'closed', false),
      ],
    });
    expect(await listed('weekdays', period)).toMatchObject({ status: 'same', days: [] });
  });

  test('an adoption changes no published level, opens a case, and can be restated', async () => {
    const { ledger, api, listed, start, frozen, driver } = await open();
    const published = await ledger.levels('paris');
    const reply = await api.post('calendars/XPAR/adoption', { reason });
    expect(reply.case).toEqual(expect.any(String));
    expect(await ledger.levels('paris')).toEqual(published);
    expect(await listed('XPAR')).toMatchObject({ status: 'same', days: [] });
    expect(await listed('XPAR', { knownAt: start })).toMatchObject({ status: 'differs' });
    const corrected = await ledger.levels('paris', { view: 'corrected' });
    const easter = ['2024-03-29', '2024-04-01'];
    expect(Object.keys(corrected)).toEqual(Object.keys(published).filter((date) => !easter.includes(date)));
    expect(await ledger.levels('paris', { view: 'corrected', knownAt: start })).toEqual(published);
    expect(await ledger.verify()).toMatchObject(SOUND);
    await expect(api.post('calendars/XPAR/adoption', { reason })).rejects.toThrow('already');

    await driver.carryOn(frozen.further().requests);
    const carriedOn = await ledger.levels('paris');
    expect(carriedOn).toMatchObject(published);
    expect(Object.keys(carriedOn).slice(-3)).toEqual(['2024-04-30', '2024-05-02', '2024-05-03']);
    expect(await ledger.verify()).toMatchObject(SOUND);

    const committee = driver.on('2024-05-03', 'committee');
    await committee.get(`cases/${reply.case}`);
    await committee.post(`cases/${reply.case}/decision`, { remedy: 'restate', reason });
    const restated = await ledger.levels('paris');
    expect(restated).toEqual(await ledger.levels('paris', { view: 'corrected' }));
    expect(Object.keys(restated)).not.toContain('2024-04-01');
    expect(await driver.verify(frozen.checkpoint)).toMatchObject(SOUND);

    await driver.on('2024-05-03').post('keys', { reason: 'A frozen ledger holds no key' });
    const evidence = await api.download('indexes/paris/evidence', { from: '2024-03-18', to: '2024-05-03' });
    expect(await checkEvidence(evidence.body, {})).toMatchObject(SOUND);
  });

  test("the ledger's own rows outrank an adopted definition", async () => {
    const { ledger, api, listed } = await open();
    await api.post('calendars/XNYS/adoption', { reason });
    const days = Object.keys(await ledger.levels('new-york', { view: 'corrected' }));
    // Its rows close 22 March and open Good Friday. The catalog closes 27 March.
    expect(days.slice(3, 8)).toEqual(['2024-03-21', '2024-03-25', '2024-03-26', '2024-03-28', '2024-03-29']);
    const { status, days: left } = await listed('XNYS');
    expect([status, ...new Set(left.map(({ ownRow }) => ownRow))]).toEqual(['same', true]);
  });

  test("retracting an adoption's rows puts the past back, and they can be adopted again", async () => {
    const { ledger, api, listed } = await open();
    const published = await ledger.levels('paris');
    const reply = await api.post('calendars/XPAR/adoption', { reason });
    await api.post('retractions', { import: reply.import, reason });
    expect(await ledger.levels('paris', { view: 'corrected' })).toEqual(published);
    expect(await listed('XPAR')).toMatchObject({ status: 'differs' });
    expect(await api.post('calendars/XPAR/adoption', { reason })).toMatchObject({ rows: reply.rows });
    expect(await ledger.verify()).toMatchObject(SOUND);
  });

  test('refuses to adopt a calendar that the catalog lacks', async () => {
    const { api } = await open();
    await expect(api.post('calendars/XPAS/adoption', { reason })).rejects.toThrow(/no calendar "XPAS".*XPAR/);
  });
});
