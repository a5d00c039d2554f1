import { readFileSync } from 'node:fs';
import { casesOf, expectPublishedIsCorrected } from '../support/cases.js';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { TestLedger } from '../support/test-ledger.js';

describeWithSharedData("the Dow's corrections", () => {
  test('open two cases, and once both are restated the record is the corrected one', async () => {
    const ledger = await TestLedger.open();
    const { position } = await ledger.run(sharedData('dow-2014-2016/input'));
    const original = await ledger.levels('dow', { variant: 'total' });
    for (const kind of ['prices', 'actions']) {
      await ledger.import(kind, readFileSync(sharedData('dow-2014-2016/corrections', `${kind}.csv`)));
    }
    const { list, show, decide } = casesOf(ledger);
    const [closes, dividend] = await Promise.all((await list()).map(({ id }) => show(id)));

    const moved = closes.impact
      .filter(({ variant }) => variant === 'price')
      .map(({ date, bp }) => [date, bp.toFixed(2)]);
    expect(moved).toHaveLength(9);
    expect(Object.fromEntries(moved)).toMatchObject({
      '2014-07-17': '-10.20',
      '2014-07-25': '-15.88',
      '2014-08-01': '-16.67',
    });
    expect([closes.verdict, closes.verdicts.length]).toEqual(['refer', 9]);
    expect(new Set(dividend.impact.map(({ variant }) => variant))).toEqual(new Set(['total', 'net']));
    expect(dividend.impact[0].date).toBe('2015-01-13');

    for (const { id } of [closes, dividend]) await decide(id);
    await expectPublishedIsCorrected(ledger, 'dow');
    expect(await ledger.levels('dow', { variant: 'total', knownAt: position })).toEqual(original);
  });
});
