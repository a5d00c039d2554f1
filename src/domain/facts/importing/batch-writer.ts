import { type Day, formatDay } from '../../base/calendar/day.js';
import { packDecimals } from '../../base/columns/decimal-column.js';
import type { Body, NewEvent } from '../../base/events/event.js';
import { groupBy } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import type { Statement } from '../fact.js';
import { factsBody } from '../fact-body.js';
import { type FactsRecorded, factStream, payloadDate, type PricesRecorded } from '../fact-events.js';
import type { FactKind } from '../input-rows.js';
import { closesBody, detailsBody, NOT_ANNOUNCED, type PriceColumns, securityListBody } from '../price-body.js';

/** The securities that a ledger knows, in the order in which price bodies refer to them. */
export class SecurityList {
  private readonly places: Map<string, number>;
  private cachedBody?: Body;

  constructor(keys: Iterable<string>) {
    this.places = new Map([...new Set(keys)].sort(compareText).map((key, place) => [key, place]));
  }

  get size(): number {
    return this.places.size;
  }

  get body(): Body {
    return (this.cachedBody ??= securityListBody([...this.places.keys()]));
  }

  placeOf(security: string): number | undefined {
    return this.places.get(security);
  }
}

/** Turns the statements of one import or retraction into events and bodies: one event for each day. */
export class BatchWriter {
  readonly events: NewEvent<FactsRecorded | PricesRecorded>[] = [];
  readonly bodies: Body[] = [];
  facts = 0;

  constructor(
    private readonly kind: FactKind,
    private readonly origin: string,
    readonly securities: SecurityList,
  ) {}

  write(statements: readonly Statement[]): void {
    for (const [day, onDay] of [...groupBy(statements, ({ day }) => day)].sort(([a], [b]) => a - b)) {
      if (this.kind === 'prices') this.writePriceStatements(day, onDay as Statement<'prices'>[]);
      else {
        const body = factsBody(onDay);
        const data = { kind: this.kind, date: payloadDate(day), origin: this.origin, facts: onDay.length };
        this.add({ type: 'FactsRecorded', data: { ...data, bodies: { facts: body.hash } } }, [body]);
      }
    }
  }

  writePrices(day: Day, source: string, columns: PriceColumns): void {
    const [securities, closes, details] = [this.securities.body, closesBody(columns), detailsBody(columns)];
    const bodies = { securities: securities.hash, closes: closes.hash, details: details.hash };
    const data = { date: formatDay(day), source, origin: this.origin, facts: columns.places.length, bodies };
    this.add({ type: 'PricesRecorded', data }, this.facts === 0 ? [securities, closes, details] : [closes, details]);
  }

  private writePriceStatements(day: Day, statements: readonly Statement<'prices'>[]): void {
    for (const [source, quotes] of groupBy(statements, ({ field }) => field)) {
      quotes.sort((a, b) => compareText(a.subject, b.subject));
      this.writePrices(day, source, {
        places: Int32Array.from(quotes, ({ subject }) => this.securities.placeOf(subject)!),
        closes: packDecimals(quotes.map(({ value }) => value?.close ?? NaN)),
        volumes: packDecimals(quotes.map(({ value }) => value?.volume ?? NaN)),
        rows: Int32Array.from(quotes, ({ row }) => row),
        announced: Int32Array.from(quotes, ({ announced }) => announced ?? NOT_ANNOUNCED),
      });
    }
  }

  private add(event: FactsRecorded | PricesRecorded, bodies: readonly Body[]): void {
    this.events.push({ ...event, stream: factStream(this.kind) });
    this.bodies.push(...bodies);
    this.facts += event.data.facts;
  }
}
