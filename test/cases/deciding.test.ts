import { text } from 'node:stream/consumers';
import { casesOf } from '../support/cases.js';
import {
  actions,
  FRI,
  methodology,
  MON,
  NEXT_MON,
  prices,
  smallMarket,
  THU,
  TUE,
  WED,
} from '../support/small-market.js';
import { csv, expectClose } from '../support/tables.js';
import { governedLedger } from '../support/governed-ledger.js';
import { TestLedger } from '../support/test-ledger.js';

const flat = { A: [100, 100, 100], B: [50, 50, 50] };

async function published(files = {}, closes = flat) {
  const ledger = await TestLedger.open();
  await ledger.run(smallMarket(closes, files), {}, { now: `${WED}T22:00:00Z` });
  return { ledger, ...casesOf(ledger) };
}

// A is half of the US slice, so an error of x% in its close is one of 50x bp in that slice's return.
test.each([
  [100.00021, WED, THU, '', 'recalculate'],
  [100.00019, WED, THU, '', 'below-threshold'],
  [100.0002, WED, THU, '', 'below-threshold'],
  [101, WED, FRI, '', 'recalculate'],
  [101, WED, '2024-03-10', '', 'recalculate'],
  [101, WED, NEXT_MON, '', 'refer'],
  [101, TUE, FRI, '', 'refer'],
  [100.00019, TUE, FRI, '', 'below-threshold'],
  [101, TUE, FRI, 'windowBusinessDays: 3', 'recalculate'],
  [101, WED, WED, 'windowBusinessDays: none', 'refer'],
  [100.01, WED, THU, 'thresholdBp: 1', 'below-threshold'],
  [100.00001, TUE, NEXT_MON, 'alwaysRestate: [price]', 'recalculate'],
  [101, TUE, NEXT_MON, 'alwaysRestate: [dividend]', 'refer'],
])('a close of %d on %s, reported on %s under {%s}: %s', async (close, day, reported, policy, verdict) => {
  const { ledger, show } = await published({ 'index.yaml': methodology({ more: `recalculation: { ${policy} }` }) });
  const { case: id } = await ledger.import('prices', prices({ A: [close] }, day), {}, { now: `${reported}T23:00:00Z` });
  expect((await show(id)).verdict).toBe(verdict);
});

test("the impact is measured in a country's slice, unless the policy says the index", async () => {
  const verdictUnder = async (policy) => {
    const { ledger, show } = await published({
      'securities.csv': csv('security,name,currency,country; A,Alpha,USD,NA; B,Beta,USD,US'),
      'shares.csv': csv(`date,security,shares; ${MON},A,1; ${MON},B,1998`),
      'index.yaml': methodology({ more: `recalculation: { ${policy} }` }),
    });
    return (
      await show((await ledger.import('prices', prices({ A: [100.05] }, TUE), {}, { now: `${FRI}T09:00Z` })).case)
    ).verdicts[0];
  };
  const bySlice = await verdictUnder('materialityBp: 4');
  expect(bySlice).toMatchObject({
    verdict: 'refer',
    material: true,
    ageBusinessDays: 3,
    largest: { slice: 'NA', date: TUE },
  });
  expect(bySlice.working.join(' ')).toMatch(
    /version 1 of small.*5 bp: NA.*above the threshold.*outside the window.*above the materiality/,
  );
  const byIndex = await verdictUnder('level: headline');
  expect(byIndex.verdict).toBe('below-threshold');
  expectClose(byIndex.differenceBp, 0.005, 1e-6);
});

test('each error date has its own verdict and can be decided apart, and the case shows the strongest', async () => {
  const now = { now: `${FRI}T09:00:00Z` };
  const { ledger, show, decide } = await published();
  const { case: id } = await ledger.import('prices', prices({ A: [102, 104] }, TUE), {}, now);
  expect(await show(id)).toMatchObject({
    verdict: 'recalculate',
    verdicts: [
      { date: TUE, verdict: 'refer' },
      { date: WED, verdict: 'recalculate' },
    ],
  });
  await expect(decide(id, 'restate', { dates: [MON] })).rejects.toThrow(`Its open parts: small ${TUE}, small ${WED}`);
  expect(await decide(id, 'restate', { dates: [WED] })).toMatchObject({ status: 'open' });
  expect(await decide(id, 'prospective')).toMatchObject({ status: 'restated' });
  expect(Object.values(await ledger.levels('small'))).toEqual([1000, 1000, 1020]);
});

test('newer facts about those days make a shown impact stale, and a further close does not', async () => {
  const { ledger, show, decide } = await published();
  const { case: id } = await ledger.import('prices', prices({ A: [102] }, TUE));
  const { knownAt } = await show(id);
  await ledger.import('prices', prices({ B: [51] }, WED));
  await expect(decide(id)).rejects.toMatchObject({ code: 'stale-impact', status: 409 });
  await show(id);
  await expect(decide(id, 'restate', { shownAt: knownAt })).rejects.toThrow('prices-3 has newer facts');

  await ledger.import('prices', prices({ A: [100], B: [50] }, THU));
  await ledger.closeThrough();
  await ledger.import('prices', prices({ B: [52] }, THU));
  expect(await decide(id)).toMatchObject({ status: 'restated', days: 3 });
});

test('a report is tried as a scenario that records nothing, then corrected and decided by someone else', async () => {
  const { ledger, show, decide } = await published();
  const as = (account) => ledger.api.with({ as: account });
  const report = { kind: 'price', description: '<b>A</b> looks wrong', reporter: 'A fund', index: 'small', date: TUE };
  const { id, position } = await ledger.api.post<any>('cases', report, [
    { name: 'évidence.txt', content: 'A closed at 102' },
  ]);
  expect(await show(id)).toMatchObject({
    ...report,
    status: 'open',
    impact: [],
    attachments: [{ name: 'évidence.txt' }],
  });
  expect(await text((await ledger.api.download(`cases/${id}/attachments/1`)).body)).toBe('A closed at 102');
  await expect(decide(id)).rejects.toThrow('no late facts');

  const files = [{ name: 'fix.csv', content: prices({ A: [102] }, TUE) }];
  const tried = await as('auditor').post<any>('scenarios/prices', { case: id }, files);
  expect([tried.impact[0].corrected, await ledger.position()]).toEqual([1010, position]);
  expect(await as('committee').post(`cases/${id}/corrections/prices`, {}, files)).toMatchObject({ case: id, rows: 1 });
  expect((await show(id)).impact).toEqual(tried.impact);

  await expect(casesOf(ledger, { as: 'committee' }).decide(id)).rejects.toThrow('committee supplied a correction');
  await expect(casesOf(ledger, { as: 'board-1' }).decide(id)).rejects.toThrow('a member of the action-committee');
  await expect(casesOf(ledger, { as: 'operator' }).decide(id)).rejects.toMatchObject({ status: 403 });

  await ledger.api.post(`cases/${id}/erasure`, { reason: 'Asked for' });
  await expect(ledger.api.download(`cases/${id}/attachments/1`)).rejects.toThrow('erased');
  expect((await ledger.verify()).ok).toBe(true);
});

test('the policy can give the decision to the board', async () => {
  const { ledger, show, decide } = await published({
    'index.yaml': methodology({ more: 'recalculation: { decidedBy: board }' }),
  });
  const { case: id } = await ledger.import('prices', prices({ A: [102] }, TUE));
  await expect(casesOf(ledger, { as: 'committee' }).decide(id)).rejects.toThrow('a member of the board');
  expect(await decide(id, 'reissue')).toMatchObject({ status: 'reissued', days: 0, notice: `${id}-notice-1` });
  expect((await show(id)).decisions).toMatchObject([{ actor: 'board-1', remedy: 'reissue' }]);
});

test('cases are split and merged, and facts keep the date on which they were reported', async () => {
  const { ledger, list, show, decide, step } = await published();
  const first = (await ledger.import('prices', prices({ A: [102], B: [52] }, WED), {}, { now: `${THU}T09:00Z` })).case;
  const second = (await ledger.import('actions', actions(`D,${TUE},A,dividend,,,2,,`))).case;
  const subjects = async (id) => (await show(id)).attribution[0].byFact.map(({ subject }) => subject).sort();

  await expect(step(first, 'split', { subjects: ['A', 'B'] })).rejects.toThrow('all of the facts');
  const { id: third } = await step(first, 'split', { subjects: ['B'] });
  expect([await subjects(first), await subjects(third)]).toEqual([['A'], ['B']]);
  await step(second, 'merge', { cases: [third] });
  expect(await subjects(second)).toEqual(['B', 'D']);
  expect((await show(second)).verdicts.map(({ verdict }) => verdict)).toEqual(['refer', 'recalculate']);
  await expect(decide(third)).rejects.toThrow(`merged into ${second}`);

  await decide(second);
  await decide(first, 'dismiss');
  expect((await ledger.levels('small'))[WED]).toBe(1020);
  expect((await list()).map(({ status }) => status)).toEqual(['dismissed', 'restated', 'merged']);
});

test('the 20 largest facts and the remainder add up to the whole', async () => {
  const names = Array.from({ length: 25 }, (_, i) => `S${i + 10}`);
  const rows = (heading, rowOf) => csv([heading, ...names.map(rowOf)].join(';'));
  const { ledger, show } = await published(
    {
      'securities.csv': rows('security,name,currency,country', (name) => `${name},${name},USD,US`),
      'shares.csv': rows('date,security,shares', (name) => `${MON},${name},4`),
      'members.csv': rows('date,index,security,change', (name) => `${MON},small,${name},add`),
    },
    Object.fromEntries(names.map((name) => [name, [100, 100, 100]])) as any,
  );
  // Each is 4% of the index, so an error of i + 1 in a close of 100 is 4 (i + 1) bp.
  const { case: id } = await ledger.import(
    'prices',
    rows('date,security,close', (name, i) => `${TUE},${name},${101 + i}`),
  );
  const [{ total, byFact, factRemainder, byKind }] = (await show(id)).attribution;
  expect(byFact.map(({ bp }) => Math.round(bp))).toEqual(Array.from({ length: 20 }, (_, i) => 100 - 4 * i));
  expect([Math.round(total.bp), Math.round(factRemainder.bp), factRemainder.facts]).toEqual([1300, 60, 5]);
  expect(byKind).toMatchObject([{ kind: 'price', facts: 25, bp: total.bp }]);
});

test('in a governed ledger, whoever decides must have been shown the impact', async () => {
  const { ledger, as } = await governedLedger(`${THU}T08:00:00Z`);
  const { 'index.yaml': document, ...inputs } = smallMarket(flat);
  for (const [name, content] of Object.entries(inputs)) await ledger.import(name.replace('.csv', ''), content);
  const launch = { topic: 'launch', effective: MON, reason: 'A new index' };
  const change = await as('secretary').post<any>('changes', launch, [
    { name: 'a.yaml', content: `${document}class: bespoke` },
  ]);
  for (const member of ['board-1', 'board-2']) await as(member).post(`changes/${change.id}/votes`, { vote: 'for' });
  await ledger.closeThrough();
  const { case: id } = await ledger.import('prices', prices({ A: [102] }, TUE));
  const committee = casesOf({ api: as('committee') });
  await casesOf(ledger).show(id);
  await expect(committee.decide(id)).rejects.toThrow('See it first');
  expect(await committee.show(id)).toMatchObject({ verdict: 'recalculate', deciders: ['committee'] });
  expect(await committee.decide(id)).toMatchObject({ status: 'restated' });
  await expect(casesOf({ api: as('subscriber') }).list()).rejects.toMatchObject({ status: 403 });
  expect(await as('subscriber').get('notices', { kind: 'restatement' })).toHaveLength(1);

  const { body } = await as('auditor').download('indexes/small/evidence', { from: MON, to: WED });
  expect((await text(body)).match(/"type":"(VoteCast|ChangeApproved|CaseDecided)"[^\n]*"payload"/g)).toHaveLength(4);
  await expect(as('subscriber').download('indexes/small/evidence', { from: MON, to: WED })).rejects.toMatchObject({
    status: 403,
  });
});
