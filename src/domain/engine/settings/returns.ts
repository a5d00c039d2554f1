import { z } from 'zod';
import { country, currency, fraction, numeric, text } from './scalars.js';

const rate = numeric(z.number().min(0).lt(1, 'it is a fraction below 1: write 30% as 0.3'));

const rules = z
  .strictObject({
    withholdingTax: z
      .record(country, fraction)
      .optional()
      .describe("The index's own rates for net return, by country of incorporation."),
    otherWithholdingTax: fraction.optional().describe("For any other country. By default, the ledger's rate for it."),
    grossUp: rate.optional().describe('Each dividend is taken to have borne this tax, and is put back before it.'),
    taxCredits: z
      .strictObject({ companyTax: rate.describe('Turns the `franking` of a dividend into a credit.') })
      .optional()
      .describe('Dividends come with their `tax_credit`, or with the credit on their franked part.'),
    purification: text
      .optional()
      .describe('A field from the last review: the fraction of each dividend that is given away.'),
    hedging: z
      .strictObject({
        ratio: fraction.default(1),
        ratios: z.record(currency, fraction).default({}).describe('For single currencies. 0 leaves one unhedged.'),
      })
      .optional()
      .describe("Sells each foreign currency one month forward at every month's last close."),
  })
  .refine(
    ({ grossUp, taxCredits }) => grossUp === undefined || !taxCredits,
    'give "grossUp" or "taxCredits", not both',
  );

export type ReturnRules = z.output<typeof rules>;

export const returns = {
  returns: rules.optional().describe('How the levels depart from plain price, total and net return.'),
};
