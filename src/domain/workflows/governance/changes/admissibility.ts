import { addMonths, formatDay, parseDay } from '../../../base/calendar/day.js';
import { canonicalText } from '../../../base/canonical.js';
import { Refusal } from '../../../base/refusal.js';
import { requireFreeIds } from '../../../engine/methodology/adoption.js';
import { ceasingBeneath, indexesBeneath, requireSoundParent } from '../../../engine/methodology/lineage.js';
import { isReviewed, type Methodology } from '../../../engine/methodology/methodology.js';
import type { GrandfatherClause } from '../../../engine/review/grandfathering.js';
import type { Proposal } from './change-events.js';
import { familyIn, type GovernanceContext, policyOf } from './governance-state.js';
import { requireUnpublished, requireWholeReviews } from './timing.js';
import { stepOf } from './topics.js';

/** The document that a proposal would replace, and the day from which that one governs. */
export interface ReplacedVersion {
  readonly methodology: Methodology;
  readonly effective: string;
}

export function clausesOf(methodology: Methodology | undefined): readonly GrandfatherClause[] {
  return (methodology && isReviewed(methodology) && methodology.grandfathering) || [];
}

function requireContinuity(old: Methodology, draft: Methodology): void {
  const natureOf = ({ strategy }: Methodology): string =>
    !strategy ? 'an index of members' : strategy.kind === 'dividend-points' ? 'a sum of dividend points' : 'a strategy';
  if (natureOf(old) !== natureOf(draft)) {
    const rule = `${old.id} is ${natureOf(old)}, and cannot become ${natureOf(draft)}`;
    throw new Refusal('bad-methodology', `${rule}. Launch another index instead.`);
  }
  for (const setting of ['currency', 'base'] as const) {
    if (canonicalText(old[setting]) === canonicalText(draft[setting])) continue;
    const rule = `A change may not make the level jump, so the ${setting} of ${old.id} stays as it was launched`;
    throw new Refusal('level-would-jump', `${rule}. Launch another index instead.`);
  }
}

/** Existing members are spared only from a criterion that this change alters, from its date, and for a limited time. */
function requireFairClauses(
  context: GovernanceContext,
  { effective, diff }: Proposal,
  draft: Methodology,
  old?: Methodology,
): void {
  const earlier = clausesOf(old).map((clause) => canonicalText(clause));
  const years = policyOf(context).grandfatheringYears;
  for (const { step, from, until } of clausesOf(draft).filter((clause) => !earlier.includes(canonicalText(clause)))) {
    const limit = formatDay(addMonths(parseDay(from), 12 * years));
    const isShortened = clausesOf(old).some(
      (clause) => clause.step === step && clause.from === from && until < clause.until,
    );
    if (isShortened) continue;
    if (!old || !diff.some(({ path }) => stepOf(path) === step && !path.endsWith('.note'))) {
      throw new Refusal(
        'bad-methodology',
        `Grandfathering covers only a criterion that changes, and the step "${step}" does not.`,
      );
    }
    if (from !== effective || until < from || until > limit) {
      const rule = `Grandfathering runs from the effective date, ${effective}, for at most ${years} years`;
      throw new Refusal('bad-methodology', `${rule}: "${step}" cannot have it from ${from} until ${until}.`);
    }
  }
}

/** No index may be left without its parent. */
function requireNoOrphans({ families }: GovernanceContext, lost: readonly string[], effective: string): void {
  for (const family of families.filter(({ ceases }) => ceases === undefined || ceases > effective)) {
    const versions = family.versions.slice(family.versions.indexOf(family.on(parseDay(effective))));
    const parent = versions.flatMap(({ methodology }) => indexesBeneath(methodology)).find((id) => lost.includes(id));
    if (parent)
      throw new Refusal(
        'out-of-order',
        `${family.id} derives from ${parent}. It must cease, or change its parent, first.`,
      );
  }
}

function requireSoundDocument(context: GovernanceContext, draft: Methodology): void {
  const others = context.families.flatMap(({ versions }) => versions.map(({ methodology }) => methodology));
  requireFreeIds(draft, others);
  requireSoundParent(draft, others);
  const parent = context.families.find(({ latest }) =>
    latest.methodology.indexes.some(({ id }) => id === draft.parent),
  );
  if (parent?.ceases) throw new Refusal('bad-methodology', `The parent of ${draft.id} ceases on ${parent.ceases}.`);
  const ceasing = ceasingBeneath(context.families, draft);
  if (ceasing) throw new Refusal('bad-methodology', `An underlying of ${draft.id} ceases on ${ceasing}.`);
  const { administrator, parentVersion } = draft.governance;
  if (parentVersion !== undefined && !parent?.versions.some(({ version }) => version === parentVersion)) {
    throw new Refusal('bad-methodology', `No parent of ${draft.id} has an approved version ${parentVersion}.`);
  }
  if (administrator === 'client' && draft.class !== 'bespoke') {
    throw new Refusal(
      'bad-methodology',
      `Only a bespoke index can be administered by its client, and ${draft.id} is ${draft.class}.`,
    );
  }
}

/** Refuses what could not be put in force. It is asked of a proposal, and again at the deciding vote. */
export function requireAdmissible(context: GovernanceContext, proposal: Proposal, basis?: ReplacedVersion): void {
  const { subject, effective } = proposal;
  const ceases = familyIn(context, subject)?.ceases;
  if (ceases) throw new Refusal('out-of-order', `The index ceases on ${ceases}, and takes no more changes.`);
  requireUnpublished(context, subject, effective);
  const previous = subject.kind === 'engine' ? context.engines.adoptions.at(-1) : undefined;
  if (previous && effective <= previous.effective) {
    throw new Refusal(
      'out-of-order',
      `It must take effect after engine ${previous.engine}, which does on ${previous.effective}.`,
    );
  }
  const draft = 'methodology' in subject ? subject.methodology : undefined;
  if (draft) {
    requireSoundDocument(context, draft);
    requireFairClauses(context, proposal, draft, basis?.methodology);
  }
  if (!basis) return;
  const old = basis.methodology;
  if (effective <= basis.effective) {
    throw new Refusal(
      'out-of-order',
      `A change must take effect after the version that it replaces, which does on ${basis.effective}.`,
    );
  }
  const kept = new Set(draft?.indexes.map(({ id }) => id));
  requireNoOrphans(
    context,
    old.indexes.flatMap(({ id }) => (kept.has(id) ? [] : id)),
    effective,
  );
  if (!draft) return;
  requireContinuity(old, draft);
  requireWholeReviews(context, old, draft, effective);
}
