import { z } from 'zod';
import { flag, text, whole, word } from './scalars.js';

const terms = z.strictObject({
  approver: word(['board', 'action-committee']).default('board').describe('The body that approves changes.'),
  administrator: word(['own', 'client'])
    .default('own')
    .describe('`client` marks a bespoke index that its client administers, and that is only calculated here.'),
  partner: text.optional().describe('Who the index is produced with. A partner is heard first.'),
  advisoryCommittee: flag.default(true).describe('Without one, the known users are consulted in its place.'),
  flowThrough: flag
    .optional()
    .describe("Whether changes to the parent's methodology reach this index. By default, unless it is bespoke."),
  parentVersion: whole(1, 100_000)
    .optional()
    .describe("Where changes do not flow through, the last of the parent's versions that this index takes up."),
});

export type GovernanceTerms = z.output<typeof terms>;

/** What a rulebook says about its own amendment, beyond the index's class. */
export const governance = { governance: terms.prefault({}) };
