import { existsSync, readdirSync } from 'node:fs';
import { describeWithSharedData, sharedData } from '../support/shared.js';
import { readCsv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';

const rules = (...parts) => sharedData('../cases/rules', ...parts);

async function found(ledger, { index, date, security, measure }) {
  const { level, constituents } = await ledger.state(index, { asOf: date });
  const line = constituents.find((each) => each.security === security);
  return { price: level, held: line ? 'yes' : 'no', shares: line?.shares, weight: line?.weight }[measure];
}

describeWithSharedData('cases that were worked out from the rulebooks', () => {
  test.each(existsSync(rules()) ? readdirSync(rules()) : ['none'])('%s', async (name) => {
    const ledger = await TestLedger.open();
    await ledger.run(rules(name, 'input'));
    const wrong = [];
    for (const row of readCsv(rules(name, 'expected.csv'))) {
      const value = await found(ledger, row as any);
      if (value !== row.value && !(Math.abs(value / Number(row.value) - 1) <= 1e-5))
        wrong.push({ ...row, found: value });
    }
    expect(wrong).toEqual([]);
    expect(await ledger.verify()).toMatchObject({ ok: true });
    await ledger.close();
  });
});
