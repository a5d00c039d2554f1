import { Calculator } from '../../src/clients/library/calculator.js';
import { methodology, MON, TUE, WED } from '../support/small-market.js';

test('an index is calculated in memory on a calendar that was imported', async () => {
  const calculator = new Calculator();
  await calculator.import('securities', [{ security: 'A', name: 'Alpha', currency: 'USD', country: 'US' }]);
  await calculator.import('calendars', [{ date: TUE, calendar: 'XAAA', status: 'closed' }]);
  await calculator.import('shares', [{ date: MON, security: 'A', shares: 10 }]);
  await calculator.import('members', [{ date: MON, index: 'small', security: 'A', change: 'add' }]);
  await calculator.import(
    'prices',
    [MON, WED].map((date, i) => ({ date, security: 'A', close: 100 + 10 * i })),
  );
  calculator.launch(methodology({ calendar: 'XAAA' }));
  await calculator.close();
  expect(calculator.levels('small')).toMatchObject([
    { date: MON, price: 1000 },
    { date: WED, price: expect.closeTo(1100, 9) },
  ]);
});
