/** ISO 4217 codes in use, then withdrawn ones that price histories still carry. */
const CURRENCIES = new Set(
  `AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLF CLP
   CNH CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HTG HUF
   IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK
   MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR
   SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES
   VND VUV WST XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG
   ANG ATS AZM BEF BYR CSD CYP DEM EEK ESP FIM FRF GHC GRD HRK IEP ITL LTL LUF LVL MRO MTL MZM NLG PTE ROL RUR SIT SKK
   SLL STD TMM TRL VEB VEF ZMK ZWD ZWL`.split(/\s+/),
);

/** Units of quotation below a currency: pence, South African cents, agorot and Kuwaiti fils. */
const MINOR_UNITS: ReadonlyMap<string, { readonly major: string; readonly per: number }> = new Map([
  ['GBX', { major: 'GBP', per: 100 }],
  ['ZAC', { major: 'ZAR', per: 100 }],
  ['ILA', { major: 'ILS', per: 100 }],
  ['KWF', { major: 'KWD', per: 1000 }],
]);

/** Terminals mark a minor unit by a small last letter. */
const TERMINAL_CODES: ReadonlyMap<string, string> = new Map(
  Object.entries({ GBp: 'GBX', ZAr: 'ZAC', ILs: 'ILA', KWd: 'KWF' }),
);

/**
 * The code under which the ledger knows a currency or unit of quotation, if it knows it.
 * Letter case is ignored, except as in `GBp`, which is pence where `GBP` is pounds.
 */
export function currencyCode(text: string): string | undefined {
  const code = TERMINAL_CODES.get(text) ?? text.toUpperCase();
  return CURRENCIES.has(code) || MINOR_UNITS.has(code) ? code : undefined;
}

/** The currency in which rates are quoted for this unit: `GBP` for `GBX`. */
export function majorCurrency(code: string): string {
  return MINOR_UNITS.get(code)?.major ?? code;
}

/** How many of this unit make one of its currency: 100 for `GBX`, and 1 for `GBP`. */
export function unitsPerMajor(code: string): number {
  return MINOR_UNITS.get(code)?.per ?? 1;
}

/** Signs that several currencies share. */
const SHARED_SIGNS: ReadonlyMap<string, RegExp> = new Map([
  ['$', /^(USD|CAD|AUD|NZD|HKD|SGD|TWD|MXN|BRL|CLP|COP|ARS|UYU|DOP|JMD|TTD|BBD|BMD|BSD|KYD|FJD|NAD|XCD|ZWL)$/],
  ['¥', /^(JPY|CNY|CNH)$/],
  ['Rs', /^(INR|PKR|LKR|NPR|MUR)$/],
]);

/** Whether a sign such as `$` may stand for a currency. One that is not known here may stand for any. */
export function signFits(sign: string, currency: string): boolean {
  return SHARED_SIGNS.get(sign)?.test(currency) ?? true;
}

/** Units of each currency that one US dollar buys. */
export type Rates = ReadonlyMap<string, number>;

function perUsd(rates: Rates, code: string): number {
  return code === 'USD' ? 1 : (rates.get(code) ?? NaN);
}

/** What one unit of `from` is worth in `to`, or NaN if a rate that this needs is missing. */
export function exchangeRate(rates: Rates, from: string, to: string): number {
  if (from === to) return 1;
  const fromMajor = majorCurrency(from);
  const toMajor = majorCurrency(to);
  const rate = fromMajor === toMajor ? 1 : perUsd(rates, toMajor) / perUsd(rates, fromMajor);
  return (rate * unitsPerMajor(to)) / unitsPerMajor(from);
}

/** The currency whose missing rate keeps `from` from being converted into `to`. */
export function missingRate(rates: Rates, from: string, to: string): string {
  const major = majorCurrency(from);
  return major !== 'USD' && !rates.has(major) ? major : majorCurrency(to);
}
