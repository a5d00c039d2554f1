import { typedRow } from '../../src/clients/library/plain-rows.js';
import { Faults } from '../../src/domain/base/refusal.js';

function typed(kind, row) {
  const faults = new Faults();
  const read = typedRow(kind, row, 1, faults);
  faults.refuse('bad-input', 'Refused:');
  return read;
}

const DAY = Date.UTC(2024, 2, 15) / 86_400_000;

describe.each([
  ['actions', 'pay_date', { id: 'd', type: 'dividend', security: 'A', ex_date: '2024-03-01', amount: 1 }],
  ['decisions', 'until', { date: '2024-03-01', decision: 'defer', subject: 'A' }],
])("in a Calculator's %s, %s", (kind, column, row) => {
  test.each(['2024-03-15', DAY])('may be %p', (value) => {
    expect(typed(kind, { ...row, [column]: value })[column]).toBe(DAY);
  });

  test.each(['15/03/2024', 1.5, NaN, 20240315])('may not be %p', (value) => {
    expect(() => typed(kind, { ...row, [column]: value })).toThrow(column);
  });
});
