import { liveIndex, reason } from '../controls/live-index.js';
import { methodology, prices, WED } from '../support/small-market.js';
import { describeInBrowser, visit } from './browser.js';

describeInBrowser('the console under strict controls', () => {
  let cast, user;

  beforeAll(async () => {
    cast = await liveIndex({ A: [100, 100], B: [50, 50] }, { controls: 'strict' });
    user = await visit(await cast.ledger.application.listen(0, '127.0.0.1'));
  });

  test('an import is confirmed from its preview, and the report names both people', async () => {
    const { approval } = await cast.ledger.import('prices', prices({ A: [110], B: [50] }, WED));
    await user.signIn('committee', '/');
    await user.card('Waiting for me').getByRole('link', { name: approval }).click();
    await user.button('Confirm').click();
    expect((await user.rowsOf('What it would record'))[0].join(' ')).toMatch(/2024-03-06 A .*110/);
    await user.findsItSound();
    await user.page.getByRole('dialog').getByRole('button', { name: 'Confirm' }).click();
    await user.sees('Nothing is waiting.');

    await user.page.goto('/audit/controls');
    expect((await user.rowsOf('Interventions'))[0].slice(-2)).toEqual(['operator', 'committee']);
    await user.findsItSound();
  });

  test('an admin entitles a subscriber', async () => {
    await cast.enrol('deputy', ['admin']);
    await cast.confirm({ approval: (await cast.as('auditor').get('approvals'))[0].id });
    await user.signIn('deputy', '/people');
    await user.act('Grant', { Subscriber: 'subscriber', Index: 'small' });
    expect((await user.rowsOf('Entitlements'))[0].slice(0, 3)).toEqual(['subscriber', 'small', 'levels']);
    await user.findsItSound();
  });

  test('a page that was open before an amendment cannot cast a vote on it', async () => {
    const { as } = cast;
    const content = methodology({ more: 'class: custom\ndescription: Two companies' });
    const { id } = await as('secretary').post('changes', { topic: 'other', effective: '2027-09-01', reason }, [
      { name: 'a.yaml', content },
    ]);
    await user.signIn('board-1', `/changes/${id}`);
    await user.button('Vote').click();
    await user.fill({ 'Your vote': 'for' });
    await as('secretary').post(`changes/${id}/amendments`, { effective: '2027-03-01', because: reason }, []);
    // Another tab of the same account has seen the amendment. This one has not.
    await as('board-1').get(`changes/${id}`);
    await user.page.getByRole('dialog').getByRole('button', { name: 'Vote' }).click();
    await user.sees('has changed since you saw it');
    expect((await as('auditor').get(`changes/${id}`)).votes.for).toEqual([]);
  });
});
