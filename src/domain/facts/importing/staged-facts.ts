import { BEGINNING, type Day, formatDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { type DecisionKind, securitiesIn } from '../committee-decision.js';
import { DEFAULT_SOURCE, describeKey, type FactValues, keyInDay, sameValue, type Statement } from '../fact.js';
import type { Cell, FactKind, InputRows } from '../input-rows.js';
import type { ImportCounts, Reconciliation, Staging } from './staging.js';
import { saysNothingNew } from './statements.js';

/** The kinds whose rows are compared with the ledger key by key, with no rule of their own. */
export type PlainKind = Exclude<FactKind, 'prices' | 'actions'>;

type StatedFact<K extends FactKind> = [subject: string, field: string, value: FactValues[K]];

function namedColumns(subject: string, values: Readonly<Record<string, Cell | undefined>>): [string, string, Cell][] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[subject, name, value]]));
}

const STATED: { readonly [K in PlainKind]: (row: InputRows[K]) => StatedFact<K>[] } = {
  securities: (row) => {
    const { security, name, currency, country, company, isin, sedol, ticker, exchange } = row;
    const defaults = { type: row.type ?? 'common', incorporation: row.incorporation ?? country };
    return [[security, '', { name, currency, country, company, isin, sedol, ticker, exchange, ...defaults }]];
  },
  countries: ({ country, values }) => namedColumns(country, values),
  calendars: ({ calendar, status }) => [[calendar, '', status]],
  fx: ({ currency, source = DEFAULT_SOURCE, per_usd }) => [[currency, source, per_usd]],
  shares: ({ security, shares, float }) => namedColumns(security, { shares, float }) as StatedFact<'shares'>[],
  members: ({ security, index, change, index_shares }) => [[security, index, index_shares ?? change]],
  attributes: ({ security, values }) => namedColumns(security, values),
  holdings: ({ security, holder, type, shares }) => [[security, holder, { type, shares }]],
  series: ({ series, value }) => [[series, '', value]],
  decisions: ({ subject, decision, until, other, ratio }) => [
    [subject, decision, { until: formatDay(until), other, ratio }],
  ],
};

const NAMES_A_SECURITY: readonly FactKind[] = ['shares', 'members', 'attributes', 'holdings'];

export class StagedFacts<K extends PlainKind> implements Staging<K> {
  private readonly statements: Statement<K>[] = [];
  private rows = 0;

  constructor(private readonly kind: K) {}

  add(input: InputRows[K], row: number): void {
    const { kind } = this;
    const { date: day = BEGINNING, announced } = input as { date?: Day; announced?: Day };
    for (const [subject, field, value] of STATED[kind](input)) {
      this.statements.push({ kind, day, field, subject, value, announced, row });
    }
    this.rows++;
  }

  async reconcile(against: Reconciliation): Promise<void> {
    if (NAMES_A_SECURITY.includes(this.kind)) {
      for (const [security, [{ row }]] of groupBy(this.statements, ({ subject }) => subject)) {
        if (against.writer.securities.placeOf(security) === undefined) against.unknownSecurity(row, security);
      }
    }
    for (const { field, subject, value, row } of this.kind === 'decisions' ? this.statements : []) {
      for (const [column, security] of securitiesIn(field as DecisionKind, subject, value as FactValues['decisions'])) {
        if (against.writer.securities.placeOf(security) === undefined) against.unknownSecurity(row, security, column);
      }
    }
    const changes: Statement<K>[] = [];
    const outcomes = new Map<string, keyof ImportCounts>();
    for (const [day, statements] of groupBy(this.statements, ({ day }) => day)) {
      const facts = await against.facts.facts(this.kind, against.knowledge, day, day);
      const known = new Map(facts.map((fact) => [keyInDay(fact), fact]));
      for (const statement of withoutRepeats(statements, against)) {
        const before = known.get(keyInDay(statement));
        const outcome = !before ? 'added' : saysNothingNew(statement, before) ? 'unchanged' : 'corrected';
        against.onFact?.(outcome, statement, before);
        if (outcome === 'unchanged') continue;
        changes.push(statement);
        // One line of a file with data across the top holds many rows.
        const row = `${statement.row} ${day} ${statement.subject}`;
        if (before || !outcomes.has(row)) outcomes.set(row, outcome);
      }
    }
    for (const outcome of outcomes.values()) against.tally[outcome]++;
    against.tally.unchanged += this.rows - outcomes.size;
    if (against.faults.count === 0) against.writer.write(changes);
  }
}

function withoutRepeats<S extends Statement>(statements: readonly S[], against: Reconciliation): S[] {
  const first = new Map<string, S>();
  for (const statement of statements) {
    const earlier = first.get(keyInDay(statement));
    if (!earlier) first.set(keyInDay(statement), statement);
    else if (!sameValue(statement.value, earlier.value)) {
      const values = [
        differences(statement.value, earlier.value),
        differences(earlier.value, statement.value),
      ] as const;
      const advice =
        statement.kind === 'securities'
          ? '. If they are two securities, build a key from several columns with --map security=COLUMN+COLUMN'
          : '';
      against.conflict(statement.row, earlier.row, describeKey(statement), values, advice);
    }
  }
  return [...first.values()];
}

/** A plain value, or the parts of a description in which it differs from another. */
function differences(value: unknown, other: unknown): string {
  if (typeof value !== 'object' || typeof other !== 'object') return JSON.stringify(value);
  const theirs = other as Record<string, unknown>;
  const parts = Object.entries(value as Record<string, Cell | undefined>).filter(
    ([part, cell]) => cell !== theirs[part],
  );
  return `given the ${parts.map(([part, cell]) => `${part} ${cell ?? 'none'}`).join(', ')}`;
}
