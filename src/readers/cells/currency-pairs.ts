import { currencyCode } from '../../domain/facts/currency.js';

/** So many `units` of `base` buy the rate in `quote`. */
export interface CurrencyPair {
  readonly base: string;
  readonly quote: string;
  readonly units?: number;
}

const codes = (text: string): ReadonlyMap<string, string> =>
  new Map(text.split(/\s+/).map((entry) => entry.split(':') as [string, string]));

/** The Federal Reserve's codes for countries, in its H.10 release and in FRED. */
const FED_CODES =
  codes(`US:USD EU:EUR UK:GBP JA:JPY JP:JPY CA:CAD SZ:CHF AL:AUD NZ:NZD CH:CNY HK:HKD IN:INR KO:KRW MA:MYR
  MX:MXN BZ:BRL NO:NOK SD:SEK DN:DKK SF:ZAR SI:SGD SL:LKR TA:TWD TH:THB`);

/** The Bank of England's spot rates for one pound. */
const STERLING_CODES = codes(
  'US:USD ER:EUR JY:JPY SF:CHF CD:CAD AD:AUD ND:NZD SK:SEK NK:NOK DK:DKK HD:HKD SG:SGD ZR:ZAR',
);

/** The market quotes these in dollars, and all others for one dollar. */
const QUOTED_IN_DOLLARS = ['EUR', 'GBP', 'AUD', 'NZD'];

type Sides = [base: string | undefined, quote: string | undefined, units?: string];

const FORMS: readonly (readonly [RegExp, (parts: string[]) => Sides])[] = [
  // EUR/USD, EURUSD=X, EURUSD Curncy, C:EURUSD, the Bank of Canada's FXUSDCAD, 100 JPY/CHF
  [
    /^(?:FX|C:)?(?:(10*) ?)?([A-Z]{3})(?: ?[/._:-] ?| TO | )?([A-Z]{3})(?:=[XR]?|(?: \w{3,4})? CURNCY)?$/,
    ([units, base, quote]) => [base, quote, units],
  ],
  [/^([A-Z]{3})[ _]PER[ _](?:(10*) ?)?([A-Z]{3})$/, ([quote, units, base]) => [base, quote, units]],
  [/^([A-Z]{3})=X$/, ([quote]) => ['USD', quote]],
  [/^([A-Z]{3})(?:=| CURNCY)$/, ([code]) => (QUOTED_IN_DOLLARS.includes(code) ? [code, 'USD'] : ['USD', code])],
  [/^DEX([A-Z]{2})([A-Z]{2})$/, ([quote, base]) => [FED_CODES.get(base), FED_CODES.get(quote)]],
  [/^RXI\$US_N\.B\.([A-Z]{2})$/, ([base]) => [FED_CODES.get(base), 'USD']],
  [/^RXI_N\.B\.([A-Z]{2})$/, ([quote]) => ['USD', FED_CODES.get(quote)]],
  // The ECB's data portal
  [/\bEXR\.D\.([A-Z]{3})\.([A-Z]{3})\.SP00\b/, ([quote, base]) => [base, quote]],
  [/\bXUDL([A-Z]{2})S$/, ([quote]) => ['GBP', STERLING_CODES.get(quote)]],
  // The Reserve Bank of Australia
  [/^A\$1=([A-Z]{3})$/, ([quote]) => ['AUD', quote]],
];

/** The pair that a symbol or a publisher's code for a series stands for. */
export function pairOf(text: string): CurrencyPair | undefined {
  for (const [form, sidesOf] of text.length > 3 ? FORMS : []) {
    const parts = form.exec(text.toUpperCase());
    const [first = '', second = '', units] = parts ? sidesOf(parts.slice(1)) : [];
    const [base, quote] = [currencyCode(first), currencyCode(second)];
    if (base && quote) return { base, quote, units: units ? Number(units) : undefined };
  }
  return undefined;
}

/** One currency, with the count of it that a central bank prices: `JPY`, `100 JPY`, `JPY100`. */
export function lotOf(text: string): { currency: string; units?: number } | undefined {
  const [, before, code = '', after] = /^(?:(10*) ?)?([a-z]{3})(?: ?\(?(10*)\)?)?$/i.exec(text) ?? [];
  const [currency, units] = [currencyCode(code), before ?? after];
  return currency ? { currency, units: units ? Number(units) : undefined } : undefined;
}
