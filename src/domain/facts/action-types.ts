export const TERM_NAMES = ['new', 'old', 'amount', 'other', 'float', 'estimate', 'franking', 'tax_credit'] as const;
type TermName = (typeof TERM_NAMES)[number];

/** What a type of action is. Rules ask for these traits, and never compare a type's name. */
interface ActionTraits {
  /**
   * `bonus` gives free shares on top of those held, and `issue` sells new ones. `cash` comes off the close, and
   * `dividend` does not. `succession` puts `other` in the security's place, and so does an `exit` that names one.
   */
  readonly effect:
    | 'trading'
    | 'split'
    | 'bonus'
    | 'cash'
    | 'issue'
    | 'spin-off'
    | 'takeover'
    | 'succession'
    | 'exit'
    | 'limit'
    | 'dividend';
  /** The terms that a confirmed row must have, and those that it may have. */
  readonly needs?: readonly TermName[];
  readonly may?: readonly TermName[];
  readonly variants?: readonly string[];
  readonly needsVariant?: true;
  /** The cash is the holders' own capital: it bears no tax and no credit. */
  readonly returnsCapital?: true;
  /** Holders may take shares in place of the cash. */
  readonly offersStock?: true;
  /** `other` is a company of its own, not another class of this one. */
  readonly formsCompany?: true;
  /** `other` is a company that goes public by taking this one's place. */
  readonly isReverseMerger?: true;
}

const RATIO = ['new', 'old'] as const;
const CREDITS = ['franking', 'tax_credit'] as const;

/** In the order in which one day applies them. */
const TRAITS = {
  halt: { effect: 'trading', variants: ['financial', 'regulatory'] },
  resume: { effect: 'trading' },
  split: { effect: 'split', needs: RATIO },
  stock_dividend: { effect: 'bonus', needs: RATIO },
  scrip_dividend: { effect: 'bonus', needs: RATIO },
  special_dividend: { effect: 'cash', needs: ['amount'], may: CREDITS },
  capital_return: { effect: 'cash', needs: ['amount'], returnsCapital: true },
  rights: { effect: 'issue', needs: [...RATIO, 'amount'], variants: ['poison-pill', 'claw-back', 'non-equity'] },
  accelerated_offer: { effect: 'issue', needs: [...RATIO, 'amount'] },
  warrants: { effect: 'issue', needs: [...RATIO, 'amount'] },
  spinoff: { effect: 'spin-off', needs: RATIO, may: ['amount', 'other'], formsCompany: true },
  class_split: { effect: 'spin-off', needs: [...RATIO, 'other'], may: ['amount'] },
  merger: { effect: 'takeover', may: [...RATIO, 'amount', 'other'] },
  tender: { effect: 'takeover', may: [...RATIO, 'amount', 'other', 'float'], variants: ['partial'] },
  class_conversion: { effect: 'succession', needs: [...RATIO, 'other'] },
  reverse_merger: { effect: 'succession', needs: [...RATIO, 'other'], isReverseMerger: true },
  delisting: { effect: 'exit', may: [...RATIO, 'amount', 'other'] },
  bankruptcy: { effect: 'exit', may: ['amount'], variants: ['liquidation', 'reorganisation'], needsVariant: true },
  delete: { effect: 'exit', may: ['amount'] },
  foreign_limit: { effect: 'limit', needs: RATIO, may: ['float'] },
  dividend: { effect: 'dividend', needs: ['amount'], may: ['estimate', ...CREDITS], variants: ['in-kind'] },
  optional_dividend: { effect: 'dividend', needs: ['amount'], may: [...RATIO, ...CREDITS], offersStock: true },
} as const satisfies Record<string, ActionTraits>;

export type ActionType = keyof typeof TRAITS;
export type ActionVariant = Extract<(typeof TRAITS)[ActionType], { variants: unknown }>['variants'][number];
export const ACTION_TYPES = Object.keys(TRAITS) as ActionType[];
export const ACTION_VARIANTS = ACTION_TYPES.flatMap((type) => traitsOf({ type }).variants ?? []);

/** Whether an index follows an action of each variant. */
export const IS_FOLLOWED: Readonly<Record<ActionVariant, boolean>> = {
  financial: true,
  regulatory: true,
  'poison-pill': false,
  'claw-back': false,
  'non-equity': false,
  partial: false,
  liquidation: true,
  reorganisation: false,
  'in-kind': false,
};

export function traitsOf({ type }: { readonly type: ActionType }): ActionTraits {
  return TRAITS[type];
}

export function effectOf({ type }: { readonly type: ActionType }): ActionTraits['effect'] {
  return TRAITS[type].effect;
}
