import { type Day, formatDay } from '../../base/calendar/day.js';
import { entryOf, groupBy } from '../../base/grouping.js';
import type { Fault } from '../../base/refusal.js';
import type { Fact } from '../fact.js';
import { hasIsinShape, type Identifier, isIsin } from '../identifiers.js';
import type { SecurityDescription } from '../input-rows.js';

const CODES = ['isin', 'sedol', 'ticker'] as const;
type Code = (typeof CODES)[number];

/** A stretch of days through which a security had one code. */
interface CodePeriod {
  readonly security: string;
  readonly from: Day;
  until: Day;
  readonly market: string;
}

/** Why a name stands for no one security. */
export type Unresolved = Pick<Fault, 'cause'>;

/** Finds the permanent key of a security that a row names by its key, ISIN, SEDOL, or the ticker that it had that day. */
export class SecurityResolver {
  private readonly histories: ReadonlyMap<string, readonly Fact<'securities'>[]>;
  private readonly keysInCapitals: ReadonlyMap<string, readonly string[]>;
  private readonly tenures = {
    isin: new Map<string, CodePeriod[]>(),
    sedol: new Map<string, CodePeriod[]>(),
    ticker: new Map<string, CodePeriod[]>(),
  };

  /** The descriptions must be in order of their days. */
  constructor(descriptions: readonly Fact<'securities'>[]) {
    this.histories = groupBy(descriptions, ({ subject }) => subject);
    this.keysInCapitals = groupBy([...this.histories.keys()], (key) => key.toUpperCase());
    for (const [security, history] of this.histories) {
      history.forEach(({ day: from, value }, at) => {
        const [until, market] = [history[at + 1]?.day ?? Infinity, `${value.country} ${value.exchange ?? ''}`];
        for (const code of CODES) {
          const text = value[code]?.toUpperCase();
          if (text === undefined) continue;
          const tenures = entryOf(this.tenures[code], text, () => []);
          const last = tenures.at(-1);
          if (last?.security === security && last.until === from) last.until = until;
          else tenures.push({ security, from, until, market });
        }
      });
    }
  }

  isKey(name: string): boolean {
    return this.histories.has(name);
  }

  /** Before its first description, that one. */
  describe(security: string, day: Day): SecurityDescription | undefined {
    const history = this.histories.get(security);
    return (history?.findLast((fact) => fact.day <= day) ?? history?.[0])?.value;
  }

  /** A name that the ledger has never heard of is returned as it is. */
  resolve(name: string, by: Identifier, day: Day): string | Unresolved {
    if (by === 'security' && this.isKey(name)) return name;
    const text = name.toUpperCase();
    for (const code of by === 'security' ? CODES : [by]) {
      const holders = this.holders(code, text, day);
      if (holders.length === 1) return holders[0];
      if (holders.length > 1) {
        return {
          cause: `on ${formatDay(day)}, "${name}" is the ${label(code)} of ${holders.join(' and ')}. Name the security by its key`,
        };
      }
    }

    const alike = this.keysInCapitals.get(text) ?? [];
    const key = this.isKey(name) ? name : alike.length === 1 ? alike[0] : undefined;
    const ticker = key !== undefined && by === 'ticker' ? this.describe(key, day)?.ticker : undefined;
    if (ticker !== undefined && ticker.toUpperCase() !== text) {
      return {
        cause: `no security had the ticker "${name}" on ${formatDay(day)}: that of ${key} was ${ticker}. If these are keys, head the column "security"`,
      };
    }
    if (key !== undefined) return key;
    if (this.tenures.ticker.has(text)) return { cause: `no security had the ticker "${name}" on ${formatDay(day)}` };
    return hasIsinShape(text) && !isIsin(text) ? { cause: `"${name}" has the wrong check digit for an ISIN` } : name;
  }

  private holders(code: Code, text: string, day: Day): string[] {
    const ever = this.tenures[code].get(text) ?? [];
    const current = ever.filter(({ from, until }) => from <= day && day < until);
    // An ISIN or SEDOL is never given to another security, so it names its holder on any day.
    if (code !== 'ticker') return [...new Set((current.length > 0 ? current : ever).map(({ security }) => security))];
    // A market gives a ticker to one security at a time, so a later holder ends an earlier one's tenure.
    const isReplaced = (tenure: CodePeriod): boolean =>
      current.some(({ market, from }) => market === tenure.market && from > tenure.from);
    return current.filter((tenure) => !isReplaced(tenure)).map(({ security }) => security);
  }
}

function label(code: Code): string {
  return code === 'ticker' ? code : code.toUpperCase();
}
