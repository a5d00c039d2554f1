import type { Row } from './made-row.js';

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
const RUPEES = String.raw`(?:rs|re|inr)\.?\s*-?\s*${NUMBER}`;
const DIVIDEND = new RegExp(
  String.raw`^[a-z\d\s-]*\bdiv(?:idend)?\b[\s:-]*(?:of\s*)?${RUPEES}\s*(?:\/-)?\s*(?:per\s*sh\w*)?\.?$`,
);
const SPLIT = new RegExp(String.raw`(?:split|splt|sub-?division|consolidation).*?${RUPEES}.*?\bto\s*${RUPEES}`);
const BONUS = /^bonus(?: issue)?[\s-]*(\d+)\s*:\s*(\d+)$/;
const NO_EFFECT =
  /^(annual |extra[ -]?ordinary )?general meeting$|^[ae]\.?g\.?m\.?$|^interest payment$|^buy[ -]?back( of shares)?$|^(annual )?book closure$/;

/**
 * The terms in an Indian exchange's sentence, such as `Bonus 1:1/Dividend - Rs 5 Per Share`. A split is stated by face
 * values, so from Rs 10 to Rs 2 is 10 new shares for 2. Undefined if any part is not understood.
 */
export function termsInPurpose(text: string): Row[] | undefined {
  const terms: Row[] = [];
  for (const part of text
    .toLowerCase()
    .split(/\s*(?:\/(?!-)|\+|&|\band\b)\s*/)
    .filter(Boolean)) {
    const [dividend, ratio] = [DIVIDEND.exec(part), BONUS.exec(part) ?? SPLIT.exec(part)];
    if (dividend) {
      const type = /\b(special|spl)\b/.test(part) ? 'special_dividend' : 'dividend';
      const earlier = terms.find((each) => each.type === type);
      if (earlier) earlier.amount = Number(((earlier.amount as number) + Number(dividend[1])).toPrecision(15));
      else terms.push({ type, amount: Number(dividend[1]), sign: 'Rs' });
    } else if (ratio && Number(ratio[1]) * Number(ratio[2]) > 0) {
      terms.push({ type: BONUS.test(part) ? 'stock_dividend' : 'split', new: Number(ratio[1]), old: Number(ratio[2]) });
    } else if (!NO_EFFECT.test(part)) return undefined;
  }
  return terms;
}
