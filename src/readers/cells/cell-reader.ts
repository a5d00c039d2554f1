import { type Day, FIRST_YEAR, formatDay, LAST_YEAR, tryParseDay } from '../../domain/base/calendar/day.js';
import { unstorable } from '../../domain/base/canonical.js';
import { scaled } from '../../domain/base/scaling.js';
import { currencyCode } from '../../domain/facts/currency.js';
import { hasIsinShape, hasSedolShape, isIsin, isSedol } from '../../domain/facts/identifiers.js';
import type { Cell } from '../../domain/facts/input-rows.js';
import { undecoded } from '../formats/encoding.js';
import { Percentage, type RawCell, textOf, UNCALCULATED } from '../formats/table.js';
import type { DateOrder, DecimalMark, ReadOptions } from '../source/read-options.js';
import { quoted } from '../source/unreadable.js';
import { zoneNamed } from '../source/zones.js';
import { Convention, ConventionFlaw } from './convention.js';
import type { CountryLookup } from './countries.js';
import { endOfYear, MS_PER_DAY, parseDate } from './dates.js';
import type { CellType, InputColumn } from './kinds.js';
import { bareNumber, fractionOf, isMissingNumber, isMissingText, parseNumber } from './numbers.js';
import { snakeCase, squeezed } from './spelling.js';
import type { WrittenUnit } from './units.js';

/** What a column's heading says about its cells. */
export interface CellForm {
  readonly spec: InputColumn;
  readonly inPercent?: boolean;
  readonly inYears?: boolean;
  /** The column's cells, taken together, decide whether it holds numbers or text. */
  readonly untyped?: boolean;
  readonly unit?: WrittenUnit;
  /** A negative close is the midpoint of bid and ask, and zero is no close, as in CRSP's files. */
  readonly hasMidpoints?: boolean;
}

const RANGES: Partial<Record<CellType, { holds(value: number): boolean; cause: string }>> = {
  number: { holds: () => true, cause: '' },
  ratio: { holds: () => true, cause: '' },
  positive: { holds: (value) => value > 0, cause: 'is not above zero' },
  quantity: { holds: (value) => value >= 0, cause: 'is negative' },
  fraction: {
    holds: (value) => value >= 0 && value <= 1,
    cause: 'is not between 0 and 1. Write 85% as 0.85 or "85%", or put % in the heading',
  },
};

const SPREADSHEET_ERROR = /^#(REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#{3,})$/;

/** From this time in UTC, it is the next day somewhere. */
const LATE_IN_UTC_MS = 10 * 3_600_000;

const CAUTIONS = {
  utc: "Its dates are times in UTC, and were read as the date in UTC. East of Greenwich the trading day may be the next one: give the market's zone, as in --zone Asia/Tokyo.",
  midpoint:
    'A negative price was read as the midpoint of bid and ask on a day with no trade, and its sign was dropped.',
};

export function isNumeric(type: CellType): boolean {
  return type in RANGES;
}

/** Reads the cells of one file, and keeps what they show of its habits. Undefined stands for a cell with no value. */
export class CellReader {
  readonly decimal: Convention<DecimalMark>;
  readonly dateOrder: Convention<DateOrder>;
  readonly cautions = new Set<string>();
  /** The currency of the sign on the last number that had one. */
  signedCurrency?: string;
  /** That sign, if several currencies share it. */
  sharedSign?: string;
  /** The time zone that the file gives for the row being read. */
  rowZone?: string;
  private readonly days = new Map<string, Day>();

  constructor(
    private readonly options: ReadOptions,
    private readonly country: CountryLookup,
  ) {
    this.decimal = new Convention(
      '--decimal',
      { '.': 'a decimal point', ',': 'a decimal comma' },
      String,
      options.decimal,
    );
    const orders = { dmy: 'the day first', mdy: 'the month first', ymd: 'the year first' };
    this.dateOrder = new Convention('--date-order', orders, formatDay, options.dateOrder);
  }

  read(cell: RawCell | undefined, form: CellForm): Cell | ConventionFlaw | undefined {
    const { type } = form.spec;
    if (cell === UNCALCULATED)
      return new ConventionFlaw('its formula was saved with no result. Open the workbook and save it again');
    if (isNumeric(type)) return this.number(cell ?? '', form);
    const text = unwrapped(textOf(cell));
    if (type === 'key' ? text === '' : isMissingText(text)) return undefined;
    if (type === 'date') return this.date(text, form);
    if (typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER) {
      return new ConventionFlaw(`${quoted(text)} was saved as a number, and has lost digits. Save the column as text`);
    }
    return this.code(text, form.spec);
  }

  /** Lets a cell settle the file's habits, without reading it. */
  observe(cell: RawCell | undefined, { spec }: CellForm): void {
    const text = textOf(cell);
    if (spec.type === 'date' && this.dateOrder.way === undefined)
      this.dateOrder.observe(parseDate(text)?.days ?? {}, text);
    if (isNumeric(spec.type) && typeof cell === 'string' && this.decimal.way === undefined) {
      this.decimal.observe(parseNumber(text)?.values ?? {}, text);
    }
  }

  private code(text: string, { name, type, choices, synonyms }: InputColumn): Cell | ConventionFlaw {
    const flaw = (cause: string): ConventionFlaw => new ConventionFlaw(`${quoted(text)} ${cause}`);
    const cause = unstorable(text) ?? undecoded(text) ?? (SPREADSHEET_ERROR.test(text) && "is a spreadsheet's error");
    if (cause) return flaw(cause);
    switch (type) {
      case 'currency':
        return currencyCode(text) ?? flaw('is not a known currency');
      case 'country':
        return this.country(text) ?? flaw('is not a known country');
      case 'boolean':
        return text.toLowerCase() === 'true';
      case 'market':
        return /^x[a-z]{3}$/i.test(text) ? text.toUpperCase() : /^weekdays$/i.test(text) ? 'weekdays' : text;
      case 'isin': {
        const isin = text.toUpperCase().replaceAll(' ', '');
        return isIsin(isin)
          ? isin
          : flaw(hasIsinShape(isin) ? 'has the wrong check digit for an ISIN' : 'is not an ISIN');
      }
      case 'sedol': {
        // A spreadsheet drops the leading zeros, and the check digit confirms that they were there.
        const sedol = /^\d{4,6}$/.test(text) ? text.padStart(7, '0') : text.toUpperCase();
        return isSedol(sedol)
          ? sedol
          : flaw(hasSedolShape(sedol) ? 'has the wrong check digit for a SEDOL' : 'is not a SEDOL');
      }
      case 'choice':
      case 'label': {
        const word = squeezed(text);
        const known = choices?.find((choice) =>
          [choice, ...(synonyms?.[choice] ?? [])].some((each) => squeezed(each) === word),
        );
        if (known !== undefined || type === 'label') return known ?? (snakeCase(text) || text);
        return flaw(`is not a known ${name}. It may be ${choices?.join(', ')}`);
      }
      default:
        return text;
    }
  }

  private date(text: string, { inYears }: CellForm): Day | ConventionFlaw {
    const quick = this.days.get(text) ?? (inYears ? endOfYear(text) : undefined);
    if (quick !== undefined) return quick;
    const iso = tryParseDay(text);
    const written = iso === undefined ? parseDate(text, this.options.dateOrder) : { day: iso };
    if (!written) return new ConventionFlaw(`${quoted(text)} is not a date from ${FIRST_YEAR} to ${LAST_YEAR}`);
    if (written.caution) this.cautions.add(written.caution);
    let day = written.day ?? this.dateOrder.choose(written.days ?? {}, text);
    if (typeof day === 'number' && written.time !== undefined) {
      day = this.localDay(day, written.time, written.inUtc);
      if (this.rowZone !== undefined) return day;
    }
    if (this.days.size >= 100_000) this.days.clear();
    if (typeof day === 'number') this.days.set(text, day);
    return day;
  }

  /** Midnight in UTC is how a plain date is often stored, so only `--zone` moves that. */
  private localDay(day: Day, time: number, inUtc = false): Day | ConventionFlaw {
    const name = this.options.zone ?? (inUtc && time > 0 ? this.rowZone : undefined);
    if (name === undefined) {
      if (inUtc && time >= LATE_IN_UTC_MS) this.cautions.add(CAUTIONS.utc);
      return day;
    }
    const unknown = `${quoted(name)} is not a known time zone. Give one as in --zone America/New_York`;
    return zoneNamed(name)?.(day * MS_PER_DAY + time) ?? new ConventionFlaw(unknown);
  }

  private number(cell: RawCell, form: CellForm): number | ConventionFlaw | undefined {
    let value = this.magnitude(cell, form);
    if (typeof value !== 'number') return value;
    if (form.hasMidpoints && value <= 0) {
      if (value === 0 || form.spec.name !== 'close') return form.spec.name === 'close' || value < 0 ? undefined : 0;
      this.cautions.add(CAUTIONS.midpoint);
      value = -value;
    }
    value = scaled(value, form.unit?.multiplier ?? 1);
    const range = RANGES[form.spec.type];
    if (!Number.isFinite(value)) return new ConventionFlaw(`${quoted(cell)} is too large`);
    return range?.holds(value) ? value + 0 : new ConventionFlaw(`${quoted(textOf(cell))} ${range?.cause}`);
  }

  private magnitude(cell: RawCell, { spec, inPercent, untyped }: CellForm): number | ConventionFlaw | undefined {
    if (typeof cell === 'number') return inPercent ? fractionOf(cell) : cell;
    const text = unwrapped(textOf(cell));
    const plain = inPercent ? NaN : bareNumber(text, this.decimal.way);
    if (plain >= 0) return plain;
    if (isMissingNumber(text) || (spec.type === 'number' && text === 'NaN')) return undefined;
    const written = parseNumber(text, inPercent);
    const isPercentage = cell instanceof Percentage || written?.percent;
    if (isPercentage && (spec.type === 'positive' || spec.type === 'quantity')) {
      return new ConventionFlaw(`${quoted(text)} is a percentage, which ${spec.name} cannot be`);
    }
    if (cell instanceof Percentage) return cell.fraction;
    const advice = untyped ? `, as the rest of the column is. If it holds codes, give --text ${spec.name}` : '';
    if (!written) return new ConventionFlaw(`${quoted(text)} is not a number${advice}`);
    this.signedCurrency = written.currency ?? this.signedCurrency;
    this.sharedSign = written.sign ?? this.sharedSign;
    return this.decimal.choose(written.values, text);
  }
}

/** CSV files write `="0263494"` to keep a code's zeros, and `'=1+1` to keep a text from running as a formula. */
export function unwrapped(text: string): string {
  if (text.startsWith("'")) return text.replace(/^'(?=[=+\-@])/, '');
  return text.startsWith('="') ? (/^="([^"]*)"$/.exec(text)?.[1].trim() ?? text) : text;
}
