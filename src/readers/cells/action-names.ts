import type { ActionType } from '../../domain/facts/action-types.js';
import type { ActionStatus } from '../../domain/facts/corporate-action.js';

type Names<Name extends string> = Readonly<Partial<Record<Name, readonly string[]>>>;

const names = (list: string): string[] => list.split(/,\s*/);

/** Vendors' names for types of action. Those of four capitals are the event codes of ISO 15022. */
export const TYPE_NAMES: Names<ActionType> = {
  split: names(`stock split, share split, stock splits, splits, forward split, forward stock split, reverse split,
    reverse stock split, consolidation, share consolidation, subdivision, SPLF, SPLR`),
  dividend:
    names(`cash dividend, dividends, div, cash, cash div, regular, regular cash, regular dividend, regular cash dividend,
    ordinary, ordinary dividend, interim, interim dividend, final, final dividend, quarterly, quarterly dividend, monthly,
    annual, semi annual, income, recurring, CD, DVCA`),
  special_dividend: names(`special, special cash, special cash dividend, special div, extra, extra dividend,
    extraordinary dividend, SC`),
  capital_return: names('return of capital, capital repayment, capital distribution, CAPD'),
  stock_dividend: names(
    'bonus issue, bonus, bonus shares, stock div, capitalisation issue, capitalization issue, BONU, DVSE',
  ),
  scrip_dividend: names('DVSC'),
  optional_dividend: names('dividend option, DVOP'),
  rights: names('rights issue, rights offering, rights offer, entitlement offer, open offer, RHTS, RHDI'),
  spinoff: names('demerger, spin out, SOFF'),
  merger: names('acquisition, takeover, cash merger, stock merger, stock and cash merger, MRGR'),
  tender: names('tender offer, TEND'),
  delisting: names('delisted, delist, DLST'),
  bankruptcy: names('BRUP'),
  halt: names('trading halt, suspension, suspended'),
  resume: names('resumption, trading resumed'),
};

export const STATUS_NAMES: Names<ActionStatus> = {
  announced: names(`pending, proposed, preliminary, unconfirmed, not confirmed, estimated, estimate, expected, forecast,
    projected, tentative, provisional, indicative, recommended, subject to approval, PREU, PREC`),
  revised: names('amended, updated, modified, changed, postponed'),
  confirmed: names('final, completed, complete, paid, declared, approved, effective, executed, actual, COMP'),
  cancelled: names('canceled, withdrawn, rescinded, deleted, void, lapsed, terminated, CANC, WITH'),
};

/** For a name such as `reverse split`: 1 if holders must end with more shares, and -1 if with fewer. */
export function directionOfSplit(name: string): 1 | -1 | undefined {
  if (/reverse|consolidation|splr/i.test(name)) return -1;
  return /forward|sub.?division|splf/i.test(name) ? 1 : undefined;
}
