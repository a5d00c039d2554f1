/** Who holds a block of shares, which decides whether investors can be expected to buy them. */
export const HOLDER_TYPES = [
  'employee-plan',
  'private',
  'government',
  'government-indirect',
  'government-pension',
  'corporate',
  'lock-up',
  'receipts',
  'treasury',
  'restricted',
  'institutional',
] as const;

export type HolderType = (typeof HOLDER_TYPES)[number];

/** A holder's block of a security, until the same holder's next row. Zero shares end it. */
export interface Shareholding {
  readonly type: HolderType;
  readonly shares: number;
}
