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

/** Units of quotation that are a hundredth of a currency: pence, South African cents and agorot. */
const HUNDREDTHS: ReadonlyMap<string, string> = new Map(Object.entries({ GBX: 'GBP', ZAC: 'ZAR', ILA: 'ILS' }));

/**
 * The code under which the ledger knows a currency or unit of quotation, if it knows it.
 * Letter case is ignored, except that `GBp` is pence and `GBP` is pounds.
 */
export function currencyCode(text: string): string | undefined {
  if (text === 'GBp') return 'GBX';
  const code = text.toUpperCase();
  return CURRENCIES.has(code) || HUNDREDTHS.has(code) ? code : undefined;
}

/** The currency in which rates are quoted for this unit: `GBP` for `GBX`. */
export function majorCurrency(code: string): string {
  return HUNDREDTHS.get(code) ?? code;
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
  return (rate * (to === toMajor ? 1 : 100)) / (from === fromMajor ? 1 : 100);
}

/** The currency whose missing rate keeps `from` from being converted into `to`. */
export function missingRate(rates: Rates, from: string, to: string): string {
  const major = majorCurrency(from);
  return major !== 'USD' && !rates.has(major) ? major : majorCurrency(to);
}
