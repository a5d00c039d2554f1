import { groupBy } from '../../../base/grouping.js';
import { labelKey, listOf, text } from '../../settings/scalars.js';
import { type Candidate, capOf } from '../candidates/candidate.js';
import { remembering } from '../candidates/field.js';
import { sizeCompanies } from '../candidates/universe.js';
import { because } from '../findings/reasons.js';
import { defineStep } from '../step-run/step.js';

/** The field that says whether a line is a depositary receipt. */
export const RECEIPT = 'receipt';

/** The field that holds the country of a line's exchange, where it names one. */
export const LISTING_COUNTRY = 'listing_country';

export function isReceipt({ fields }: Candidate): boolean {
  return fields[RECEIPT] === true;
}

export function listingCountryOf({ fields, description, country }: Candidate): string | undefined {
  const listed = fields[LISTING_COUNTRY];
  return listed === undefined ? (description.exchange === undefined ? country : undefined) : String(listed);
}

export const listings = defineStep({
  name: 'listings',
  topic: 'eligibility',
  description:
    'Ties each second listing and depositary receipt to the share class that it stands for: the line that it names, ' +
    "or else the one with its ISIN, or for a receipt its company's largest class.",
  settings: {
    receiptTypes: listOf(text).default(['adr', 'gdr', 'depositary-receipt']),
    listingOf: text.default('listing_of').describe("The attribute that names a line's home security."),
  },
  gives: () => [RECEIPT],
  async run(run, { receiptTypes, listingOf }) {
    const types = new Set(receiptTypes.map(labelKey));
    const isReceiptType = remembering((type) => types.has(labelKey(type)));
    const named = await run.optionalField(listingOf);
    // A home line on an ineligible exchange still gives its class a size, and a member's receipt is no newcomer.
    const priced = run.review.universe.filter((line) => capOf(line) > 0 && !line.hasLeft);
    for (const line of priced) line.fields[RECEIPT] = isReceiptType(line.description.type);
    const ordinary = priced.filter((line) => !isReceipt(line) && named(line) === undefined);
    const bySecurity = new Map(ordinary.map((line) => [line.security, line]));
    const byIsin = groupBy(ordinary, ({ description }) => description.isin);
    const byCompany = groupBy(ordinary, ({ company }) => company);

    const homeOf = (line: Candidate): Candidate | undefined => {
      const { isin } = line.description;
      if (named(line) !== undefined) return bySecurity.get(String(named(line)));
      if (isReceipt(line)) return byCompany.get(line.company)?.reduce((a, b) => (capOf(b) > capOf(a) ? b : a));
      const twins = isin === undefined ? [] : byIsin.get(isin)!;
      return twins.find((twin) => listingCountryOf(twin) === twin.country) ?? twins.at(0);
    };
    const homes = priced.map(homeOf);
    priced.forEach((line, i) => {
      const home = homes[i] && (homeOf(homes[i]) ?? homes[i]);
      if (!home || home === line) return;
      line.home = home;
      line.company = home.company;
      run.note(line, because('stands-for-other-line'), home.security);
    });
    for (const line of run.candidates) {
      if (run.review.lastFullReview && line.home?.incumbent) run.drop(line, because('class-is-member'));
      if (!isReceipt(line) || line.home || line.description.company !== undefined) continue;
      run.drop(line, because('receipt-without-company'));
    }
    sizeCompanies(priced);
  },
});
