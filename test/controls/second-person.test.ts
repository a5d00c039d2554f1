// What one person could once do alone, in a governed ledger with no optional control on.
import { casesOf } from '../support/cases.js';
import { PASSWORD } from '../support/governed-ledger.js';
import { FRI, methodology, MON, NEXT_MON, prices, THU, TUE, WED } from '../support/small-market.js';
import { csv } from '../support/tables.js';
import { file, liveIndex, reason } from './live-index.js';

const FLAT = { A: [100, 100], B: [50, 50] };

describe('people approve what they saw', () => {
  let cast;
  beforeAll(async () => (cast = await liveIndex(FLAT)));

  test('a vote is refused once the effective date has been amended', async () => {
    const { as } = cast;
    const content = methodology({ more: 'class: custom\ndescription: Two companies' });
    const terms = { topic: 'other', effective: '2027-09-01', reason };
    const { id } = await as('secretary').post('changes', terms, [{ name: 'a.yaml', content }]);
    const { revision, hash } = await as('board-1').get(`changes/${id}`);
    await as('board-2').get(`changes/${id}`);
    await as('secretary').post(`changes/${id}/amendments`, { effective: '2027-03-01', because: reason }, []);

    const vote = (member, seen = {}) => as(member).post(`changes/${id}/votes`, { vote: 'for', hash, ...seen });
    await expect(vote('board-1', { revision })).rejects.toThrow(/has changed since you saw it.*effective 2027-03-01/);
    // One who names no revision is held to the last that they were shown.
    await expect(vote('board-2')).rejects.toMatchObject({ code: 'stale' });
    await as('board-2').get(`changes/${id}`);
    await vote('board-2');
    expect((await as('board-1').get(`changes/${id}`)).votes.for).toEqual(['board-2']);
  });

  test('an acceptance of 173 does not release a resend of 6,173', async () => {
    const { as, feed, close } = cast;
    await feed('prices', prices({ A: [173], B: [50] }, WED));
    const [flag] = (await as('operator').get('checks')).flags;
    await feed('prices', prices({ A: [6173] }, WED));
    for (const seen of [{ values: [173] }, {}]) {
      const accepted = as('operator').post('checks/acceptances', { flags: [flag.id], reason, ...seen });
      await expect(accepted).rejects.toMatchObject({ code: 'stale' });
    }
    expect(await close(WED)).toMatchObject({ status: 'held', through: TUE });
  });

  test('an override shows its move, and its own serious flag holds the close', async () => {
    const { as, close, ledger } = cast;
    const override = async (value) => {
      const { id } = await as('operator').post('overrides', { kind: 'prices', subject: 'A', date: WED, value, reason });
      const shown = (await as('committee').get('overrides')).at(-1);
      await as('committee').post(`overrides/${id}/confirmation`);
      return shown;
    };
    expect(await override(1015)).toMatchObject({ lastValue: 100, move: expect.closeTo(9.15) });
    expect(await close(WED)).toMatchObject({ status: 'held', through: TUE });
    await override(101.5);
    await close(WED);
    expect((await ledger.levels('small'))[WED]).toBe(1007.5);
  });
});

describe('corrections', () => {
  let cast;
  beforeAll(async () => (cast = await liveIndex(FLAT)));
  const report = async (by) =>
    (await cast.as(by).post('cases', { kind: 'price', description: 'A looks wrong' }, [])).id;

  test("whoever supplied a close in one case cannot restate another's case on it", async () => {
    const { as, feed, ledger } = cast;
    const { case: others } = await feed('prices', prices({ A: [102] }, TUE));
    const own = await report('committee');
    await as('committee').post(
      `cases/${own}/corrections/prices`,
      {},
      file('p.csv', `date,security,close; ${TUE},A,900`),
    );
    const committee = casesOf({ api: as('committee') });
    expect((await committee.show(others)).deciders).toEqual([]);
    await expect(committee.decide(others)).rejects.toThrow(/committee supplied .* a later value/);
    expect((await ledger.levels('small'))[TUE]).toBe(1000);
  });

  test('a correction is about the past', async () => {
    const members = file('members.csv', `date,index,security,change; ${THU},small,B,delete`);
    const correction = cast.as('secretary').post(`cases/${await report('secretary')}/corrections/members`, {}, members);
    await expect(correction).rejects.toThrow(`A correction is about days that are published, and ${THU} is not.`);
  });

  test('a correction of the members waits for a second person, unless its supplier may import', async () => {
    const members = file('members.csv', `date,index,security,change; ${TUE},small,B,delete`);
    const held = await cast.as('secretary').post(`cases/${await report('secretary')}/corrections/members`, {}, members);
    const corrected = async () => (await cast.ledger.state('small', { view: 'corrected' })).constituents.length;
    expect(await corrected()).toBe(2);
    await cast.confirm(held);
    expect(await corrected()).toBe(1);
  });

  test('a history that replaces another opens a case and is announced', async () => {
    const { as, notices } = cast;
    const takeOver = (level, replace) =>
      as('operator').post(
        'indexes/small/takeover',
        { calculator: 'Earlier', replace },
        file('h.csv', `date,level; 2024-03-01,${level}; ${MON},1000`),
      );
    await takeOver(990, false);
    await takeOver(900, true);
    expect((await as('auditor').get('cases')).at(-1)).toMatchObject({ status: 'open', reporter: 'operator' });
    const [{ id }] = await notices('restatement');
    expect(JSON.stringify(await as('subscriber').get(`notices/${id}`))).toContain(
      '["2024-03-01","small","price","990","900"]',
    );
  });

  test('a row that removes an index day is announced', async () => {
    await cast.feed('calendars', csv(`date,calendar,status; ${FRI},weekdays,closed`));
    expect(await cast.notices('calendar')).toMatchObject([{ effective: FRI, families: ['small'] }]);
    expect((await cast.ledger.verify()).problems).toEqual([]);
  });
});

test('a file changes the members of an index that follows rules only under a confirmed judgement', async () => {
  const rules = `id: small\nname: Small\nclass: custom\ncurrency: USD\ncalendar: weekdays\nbase: { date: ${MON}, level: 1000 }
reviews: [{ months: 6, cutOff: { day: 5 }, afterClose: { day: 20 } }]\nsteps: [{ step: select, count: 2 }]`;
  const { as, feed, notices, ledger, close } = await liveIndex(FLAT, {
    files: { 'index.yaml': rules, 'members.csv': '' },
  });
  const [{ id: launch }] = await as('committee').get<any[]>('reviews');
  await as('committee').post(`reviews/${launch}/sign-off`);
  await expect(as('secretary').post(`reviews/${launch}/sign-off`)).rejects.toThrow('committee has signed off');
  await close(TUE);

  const members = csv(`date,index,security,change; ${WED},small,B,delete`);
  const terms = { kind: 'change-member', subject: 'B', what: 'B leaves', why: 'Sanctions', from: WED, until: NEXT_MON };
  const { id } = await as('operator').post<any>('judgements', terms);
  await expect(feed('members', members)).rejects.toThrow(/confirmed judgement/);
  await as('committee').post(`judgements/${id}/confirmation`);
  await feed('members', members);
  const back = csv(`date,index,security,change; ${THU},small,B,add`);
  await expect(feed('members', back)).rejects.toThrow('covers one change of B');
  expect(await notices('members')).toMatchObject([{ effective: WED }]);
  await feed('prices', prices({ A: [100], B: [50] }, WED));
  await close(WED);
  expect((await ledger.state('small')).constituents.map(({ security }) => security)).toEqual(['A']);
});

describe('accounts that one person could hold', () => {
  let cast;
  beforeAll(async () => (cast = await liveIndex(FLAT)));

  test('two that one admin opened are one person, until someone else vouches', async () => {
    const { as, enrol } = cast;
    for (const account of ['left', 'right']) await enrol(account, ['operator']);
    const { id } = await as('left').post('overrides', { kind: 'prices', subject: 'A', date: WED, value: 99, reason });
    await expect(as('right').post(`overrides/${id}/confirmation`)).rejects.toThrow(/admin could have redeemed/);
    await expect(as('admin').post('accounts/right/vouching', { reason })).rejects.toThrow(/someone else must vouch/);
    await as('board-1').post('accounts/right/vouching', { reason });
    await as('right').post(`overrides/${id}/confirmation`);
  });

  test("a second admin account does not give one person two members' votes", async () => {
    const { as, enrol, anonymous, tokens } = cast;
    await enrol('deputy', ['admin']);
    const resetAndTake = async (member, confirmer) => {
      const { id } = await as('deputy').post(`accounts/${member}/resets`, { reason });
      await expect(as('admin').post(`access-requests/${id}/confirmation`)).rejects.toMatchObject({
        code: 'second-person',
      });
      const { invitation } = await as(confirmer).post(`access-requests/${id}/confirmation`);
      await anonymous.post('sign-in/enrolment', { invitation, password: PASSWORD });
      tokens[member] = (await anonymous.post('sign-in/token', { account: member, password: PASSWORD })).token;
    };
    await resetAndTake('board-2', 'board-1');
    const content = methodology({ more: 'class: custom\ndescription: Two companies' });
    const { id } = await as('secretary').post('changes', { topic: 'other', effective: '2027-09-01', reason }, [
      { name: 'a.yaml', content },
    ]);
    await as('board-1').post(`changes/${id}/votes`, { vote: 'for' });
    await expect(as('board-2').post(`changes/${id}/votes`, { vote: 'for' })).rejects.toThrow(
      /board-1 could have redeemed/,
    );
    const both = ['board-1', 'board-2'];
    const meeting = as('secretary').post(`changes/${id}/resolution`, {
      attendance: both,
      for: both,
      minutes: 'Agreed',
    });
    await expect(meeting).rejects.toThrow("may be one person's");
  });

  test('a lost invitation is issued again, and a redeemed one is not', async () => {
    const { as, anonymous } = cast;
    const { invitation: lost } = await as('admin').post<any>('accounts', { account: 'late', roles: [] });
    const { invitation } = await as('admin').post<any>('accounts/late/invitations', { reason });
    const enrol = (code) => anonymous.post('sign-in/enrolment', { invitation: code, password: PASSWORD });
    await expect(enrol(lost)).rejects.toMatchObject({ status: 401 });
    await enrol(invitation);
    await expect(as('admin').post('accounts/late/invitations', { reason })).rejects.toThrow('Ask for a reset');
  });

  test("an embargoed revision leaves an action's public terms in subscribers' files", async () => {
    const { as, feed } = cast;
    const split = (ratio, announced) =>
      csv(`id,ex_date,security,type,new,old,announced; S,${FRI},A,split,${ratio},1,${announced}`);
    await feed('actions', split(2, MON));
    await feed('actions', split(3, THU));
    const [coming] = await as('subscriber').get('indexes/small/upcoming');
    expect(coming).toMatchObject({ id: 'S', sharesAfter: 20 });
  });
});
