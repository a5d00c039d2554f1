import { squeezed } from './spelling.js';

/** The ISO 3166 two-letter code for a country's code or name. */
export type CountryLookup = (text: string) => string | undefined;

const NAME_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'pl', 'sv'];

/** Withdrawn codes that histories still carry, and usual spellings that are not ISO's. */
const OTHER_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  AN: ['AN', 'ANT', 'Netherlands Antilles'],
  YU: ['YU', 'YUG', 'Yugoslavia'],
  CD: ['ZR', 'ZAR', 'Zaire', 'Congo, Dem. Rep.'],
  CG: ['Congo, Rep.'],
  EG: ['Egypt, Arab Rep.'],
  HK: ['Hong Kong SAR, China'],
  KR: ['Korea', 'Korea (South)', 'Korea, Rep.'],
  PS: ['PAL', 'West Bank and Gaza'],
  RO: ['ROM'],
  SK: ['Slovak Republic'],
  TL: ['TP', 'TMP'],
  VN: ['Viet Nam'],
  XK: ['XKX'],
};

/** The World Bank lists regions and income groups among its countries, under these codes. */
const GROUPS = new Set(
  `AFE AFW ARB CEB CHI CSS EAP EAR EAS ECA ECS EMU EUU FCS HIC HPC IBD IBT IDA IDB IDX INX LAC LCN LDC LIC LMC LMY LTE
   MEA MIC MNA NAC OED OSS PRE PSS PST SAS SSA SSF SST TEA TEC TLA TMN TSA TSS UMC WLD`.split(/\s+/),
);

export function isGroupOfCountries(text: string): boolean {
  return GROUPS.has(text.toUpperCase());
}

let loaded: Promise<CountryLookup> | undefined;

export function loadCountries(): Promise<CountryLookup> {
  return (loaded ??= build());
}

async function build(): Promise<CountryLookup> {
  const { default: iso } = await import('i18n-iso-countries');
  const codes = new Map<string, string>([['uk', 'GB']]);
  for (const [two, three] of Object.entries(iso.getAlpha2Codes()))
    codes.set(squeezed(two), two).set(squeezed(three), two);
  for (const [code, spellings] of Object.entries(OTHER_SPELLINGS))
    for (const text of spellings) codes.set(squeezed(text), code);

  // A name that two countries share, such as Congo, names neither.
  const namesIn = (language: string): Map<string, string | undefined> => {
    const names = new Map<string, string | undefined>();
    const everyday = new Intl.DisplayNames(language, { type: 'region' });
    for (const [code, official] of Object.entries(iso.getNames(language, { select: 'all' }))) {
      for (const name of [...official, everyday.of(code) ?? code].map(squeezed)) {
        names.set(name, names.has(name) && names.get(name) !== code ? undefined : code);
      }
    }
    return names;
  };
  let names: Map<string, string | undefined> | undefined;
  return (text) => {
    const key = squeezed(text);
    if (codes.has(key)) return codes.get(key);
    names ??= new Map(NAME_LANGUAGES.toReversed().flatMap((language) => [...namesIn(language)]));
    return names.get(key);
  };
}
