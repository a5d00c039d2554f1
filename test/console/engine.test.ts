import { openFrozen } from '../support/frozen-ledger.js';
import { describeInBrowser, visit } from './browser.js';

describeInBrowser('the console of a ledger on engine 1', () => {
  test('says what engine 2 corrects, takes it through a vote, and shows the case that it opens', async () => {
    const ledger = await openFrozen('fba429f', 'late-dividend');
    const user = await visit(await ledger.application.listen(0, '127.0.0.1'));
    await user.page.goto('/changes');
    await user.actAs('secretary');
    await user.sees('Late and cancelled dividends', user.card('Calculation engine'));
    await user.findsItSound();
    await user.act('Propose version 2', { Effective: '2024-06-03', Reason: 'Late dividends are booked wrongly' });

    await user.sees(/The largest gap is 666.67 bp, in the price level of cut-gb/, user.card('Impact on cut'));
    await user.findsItSound();
    for (const member of ['board-1', 'board-2']) {
      await user.actAs(member);
      await user.act('Vote', { 'Your vote': 'for' });
    }
    await user.page.goto('/cases/case-3');
    await user.sees('Engine 2 gives other levels for cut from 2024-03-13');
    await user.findsItSound();
    expect(user.complaints).toEqual([]);
  });
});
