import { catalogCalendars } from '../../src/catalog/calendars.js';
import { resolveDocument } from '../../src/catalog/entries.js';
import { BEGINNING, parseDay } from '../../src/domain/base/calendar/day.js';
import { showDecision } from '../../src/domain/engine/review/findings/finding.js';
import { describeWarning } from '../../src/domain/engine/review/findings/warnings.js';
import { exclusionsOf } from '../../src/domain/engine/review/outcomes/outcome.js';
import { Reviewer } from '../../src/domain/engine/review/reviewer.js';
import { reviewOn } from '../../src/domain/engine/review/schedule/review-schedule.js';
import { LATEST_ENGINE } from '../../src/domain/engine/versions.js';
import { FactRegister } from '../../src/domain/facts/fact-register.js';
import { BatchWriter, SecurityList } from '../../src/domain/facts/importing/batch-writer.js';
import { Knowledge } from '../../src/domain/facts/knowledge.js';

export const CUT_OFF = '2024-05-31';

const DESCRIPTION = ['currency', 'country', 'type', 'company', 'isin', 'exchange', 'incorporation'];

/** Facts in memory, for tests that need no database. */
export class Market {
  private readonly statements = new Map<string, any[]>();

  fact(kind, date, subject, field, value, announced = undefined) {
    const day = date === null ? BEGINNING : parseDay(date);
    if (!this.statements.has(kind)) this.statements.set(kind, []);
    this.statements
      .get(kind)
      .push({ kind, day, subject, field, value, row: 0, announced: announced && parseDay(announced) });
    return this;
  }

  describe(security, terms: any = {}) {
    const { country = 'JP' } = terms;
    return this.fact('securities', null, security, '', {
      name: security,
      currency: 'USD',
      country,
      type: 'common',
      incorporation: country,
      ...terms,
    });
  }

  /** A security priced on `date`. `cap` is in millions; any column that describes nothing else is an attribute. */
  stock(
    security,
    { cap = 1000, close = 10, shares = (cap * 1e6) / close, float, date = CUT_OFF, ...columns }: any = {},
  ) {
    const entries = Object.entries(columns).filter(([, value]) => value !== undefined);
    this.describe(security, Object.fromEntries(entries.filter(([name]) => DESCRIPTION.includes(name))));
    this.price(date, security, close).fact('shares', date, security, 'shares', shares);
    if (float !== undefined) this.fact('shares', date, security, 'float', float);
    return this.attributes(date, security, Object.fromEntries(entries.filter(([name]) => !DESCRIPTION.includes(name))));
  }

  stocks(securities, shared = {}) {
    for (const [security, own] of Object.entries<any>(securities))
      this.stock(security, { ...shared, ...(typeof own === 'number' ? { cap: own } : own) });
    return this;
  }

  price(date, security, close, volume = undefined) {
    return this.fact('prices', date, security, 'default', { close, volume });
  }

  attributes(date, security, values, announced = undefined) {
    for (const [name, value] of Object.entries(values)) this.fact('attributes', date, security, name, value, announced);
    return this;
  }

  countries(markets, date = '2000-01-03') {
    for (const [country, columns] of Object.entries(markets)) {
      for (const [name, value] of Object.entries(typeof columns === 'string' ? { market: columns } : columns))
        this.fact('countries', date, country, name, value);
    }
    return this;
  }

  action(date, terms, announced = undefined) {
    return this.fact('actions', date, `${terms.type}-${terms.security}-${date}`, '', terms, announced);
  }

  reviewer(engine = LATEST_ENGINE) {
    const securities = new SecurityList(this.statements.get('securities')?.map(({ subject }) => subject) ?? []);
    const writers = [...this.statements].map(([kind, statements]) => {
      const writer = new BatchWriter(kind as any, 'test', securities);
      writer.write(statements);
      return writer;
    });
    const calendars = catalogCalendars().map((data) => ({ type: 'CalendarRecorded', data }));
    const events: any[] = [...calendars, ...writers.flatMap((writer) => writer.events)];
    const facts = new FactRegister({ read: async () => [] }).supposing(
      0,
      events,
      writers.flatMap((writer) => writer.bodies),
    );
    return new Reviewer(facts, Knowledge.at(events.length), engine);
  }

  /** One review. `previous` gives the present members, each with the fields that its last review left it. */
  async review(methodology, { date = CUT_OFF, previous = undefined, engine = undefined, ...request }: any = {}) {
    const earlier = previous ? [outcomeWith(previous, methodology.dimensions)] : [];
    const scheduled = reviewOn(methodology, parseDay(date), 'test');
    return digest(await this.reviewer(engine).review({ methodology, scheduled, earlier, ...request }));
  }
}

export function outcomeWith(members, dimensions, adds = []) {
  const dates = { cutOff: '2023-05-31', afterClose: '2023-06-23' };
  const placed = Object.entries(members).map(([security, fields]) => ({ security, weight: 0, fields, splits: {} }));
  const rest = { members: placed, passedOver: [], early: [], adds, dimensions };
  return { id: 'earlier', scope: 'full', dates, effective: '2023-06-24', ...rest };
}

export function digest(outcome) {
  const bySecurity = (rows, valueOf) => Object.fromEntries(rows.map((row) => [row.security, valueOf(row)]));
  return {
    outcome,
    members: outcome.members.map(({ security }) => security),
    member: bySecurity(outcome.members, (member) => member),
    field: (name) => bySecurity(outcome.members, ({ fields }) => fields[name]),
    weights: bySecurity(outcome.members, ({ weight }) => weight),
    out: bySecurity(exclusionsOf(outcome), ({ step }) => step),
    warnings: outcome.warnings.map(describeWarning),
    findings: (security) => outcome.decisions.get(security).map(showDecision),
    exclusion: bySecurity(exclusionsOf(outcome), (row) => row),
  };
}

const HEAD = 'id: test\nname: Test\ncurrency: USD\ncalendar: weekdays\nbase: { date: 2023-01-02, level: 100 }\n';

/** A methodology with these settings beside the ones that every document needs. */
export function document(settings): any {
  return resolveDocument(HEAD + settings, 'test.yaml');
}

let resolved;

export function global(): any {
  return (resolved ??= resolveDocument('extends: global', 'global.yaml'));
}

/** The catalog's `global` with only some of its steps, so that a rule is tested with the figures that ship. */
export function globalSteps(...ids) {
  const steps = global().steps.filter(({ id }) => ids.includes(id));
  expect(steps).toHaveLength(ids.length);
  return { ...global(), steps };
}

export function near(expected, digits = 10) {
  if (typeof expected === 'number') return expect.closeTo(expected, digits);
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value, digits)]));
}

/** A methodology of steps, each written as its kind and settings: `cap, limit: 0.1`. Their ids are s0, s1 and so on. */
export function steps(...lines) {
  return document(`steps:\n${lines.map((line, i) => `  - { id: s${i}, step: ${line} }`).join('\n')}`);
}
