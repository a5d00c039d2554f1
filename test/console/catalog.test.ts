import { correctCatalog } from '../support/corrected-catalog.js';
import { CORRECTIONS, equalWeightLedger } from '../support/equal-weight-ledger.js';
import { PASSWORD } from '../support/governed-ledger.js';
import { describeInBrowser, visit } from './browser.js';

let mockClosures = [];

jest.mock('../../src/catalog/methodologies.js', () =>
  jest.requireActual('../support/corrected-catalog.js').mockedCatalog(),
);
jest.mock('../../src/catalog/calendars.js', () => {
  const actual = jest.requireActual('../../src/catalog/calendars.js');
  return {
    ...actual,
    catalogCalendars: (wanted) =>
      actual.catalogCalendars(wanted).map((one) => ({ ...one, closed: [...one.closed, ...mockClosures] })),
  };
});

describeInBrowser('a corrected catalog in the console of a governed ledger', () => {
  let ledger, address;

  async function signIn(account, path) {
    const user = await visit(address);
    await user.page.goto(path);
    await user.fill({ Account: account, Password: PASSWORD });
    await user.button('Sign in').click();
    await user.page.locator('.frame').waitFor();
    return user;
  }

  beforeAll(async () => {
    ({ ledger } = await equalWeightLedger());
    address = await ledger.application.listen(0, '127.0.0.1');
  });

  test("an index's page shows the correction to its entry, and a secretary proposes it", async () => {
    const user = await signIn('secretary', '/indexes/even');
    await user.card('Levels').waitFor();
    await user.findsItSound();
    expect(await user.card('The catalog entry has been corrected').count()).toBe(0);

    correctCatalog(...CORRECTIONS);
    await user.page.reload();
    expect((await user.rowsOf('Differences')).map(([setting]) => setting)).toEqual(['steps[weights].within']);
    expect(await user.rowsOf('Overrides that stay')).toEqual([
      ['steps[capacity].notional', '1000', '5000000000', '4000000000'],
    ]);
    await user.findsItSound();
    await user.act('Propose the correction', { Effective: '2024-12-02', Reason: 'The entry was corrected' });
    await user.page.waitForURL('**/changes/change-2');
    await user.page.goto('/indexes/even');
    await user.sees('It is proposed in');
    expect(user.complaints).toEqual([]);

    const subscriber = await signIn('subscriber', '/indexes/even');
    await subscriber.card('Levels').waitFor();
    await subscriber.findsItSound();
    expect(subscriber.complaints).toEqual([]);
  });

  test('an operator sees where a calendar differs, and adopts it', async () => {
    mockClosures = ['2024-01-03'];
    const user = await signIn('operator', '/operations/calendars');
    expect(await user.rowsOf('Days on which weekdays differs')).toEqual([['2024-01-03', 'Open', 'Closed', 'Changes']]);
    await user.findsItSound();
    await user.act('Adopt', { Reason: 'An invented closure' }, user.card('weekdays'));
    await user.sees('The published days are in case-1');
    await user.card('weekdays').waitFor({ state: 'detached' });
    expect(await ledger.events({ type: 'CalendarAdopted' })).toMatchObject([{ actor: 'operator' }]);
    expect(user.complaints).toEqual([]);
  });
});
