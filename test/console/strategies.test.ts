import { PASSWORD } from '../support/governed-ledger.js';
import { DAYS, strategyLedger } from '../strategies/strategy-ledger.js';
import { describeInBrowser, visit } from './browser.js';

describeInBrowser('a strategy in the console of a governed ledger', () => {
  test('its page says what it is calculated on, and explains a day term by term', async () => {
    const { ledger } = await strategyLedger();
    const user = await visit(await ledger.application.listen(0, '127.0.0.1'));
    await user.page.goto('/indexes/double');
    await user.fill({ Account: 'auditor', Password: PASSWORD });
    await user.button('Sign in').click();
    await user.sees('pair (price)');
    await user.card('Levels').waitFor();
    await user.findsItSound();
    expect(await user.page.getByRole('link', { name: 'Constituents' }).count()).toBe(0);

    await user.page.goto(`/indexes/double/day?asOf=${DAYS[1]}`);
    const rows = await user.rowsOf("The day's move by term");
    expect(rows.map((cells) => [cells[0], cells[1], cells[7], cells[8]])).toEqual([
      ['Underlying', 'pair (price)', '200.00%', '+100.0000'],
      ['Cash', 'overnight', expect.stringMatching(/^.100\.00%$/), expect.stringMatching(/^.0\.1000$/)],
    ]);
    await user.findsItSound();
    expect(user.complaints).toEqual([]);
  });
});
