import { z } from 'zod';
import { type Controls, controlsSchema, STRICT_CONTROLS } from '../../../access/controls.js';
import { type Day, formatDay, type IsoDate } from '../../../base/calendar/day.js';
import { canonicalText } from '../../../base/canonical.js';
import type { EventOf, NewEvent } from '../../../base/events/event.js';
import { type Hash, hashOf } from '../../../base/proofs/hash.js';
import { whole } from '../../../engine/settings/scalars.js';
import { mistakesOf, wording } from '../../../engine/settings/schema-mistakes.js';
import { SourceDocument } from '../../../engine/settings/source-document.js';

export const POLICY_STREAM = 'policy';

/** The bounds are those that no board may relax. */
const policySchema = z.strictObject({
  /** A motion needs the votes of more than this percentage of the eligible members. */
  majorityPercent: whole(50, 99).default(50),
  fewestBoardVotes: whole(2, 99).default(2),
  fewestCommitteeVotes: whole(1, 99).default(1),
  consultationDays: whole(1, 366).default(28),
  noticeMonths: whole(1, 60).default(1),
  cessationNoticeMonths: whole(1, 60).default(1),
  grandfatheringYears: whole(0, 5).default(5),
  reviewEveryMonths: whole(1, 12).default(12),
  /** A methodology review is listed as due this long before its deadline. */
  reviewWarningDays: whole(0, 366).default(60),
  complaintDays: whole(1, 366).default(30),
  controls: z.preprocess((given) => (given === 'strict' ? STRICT_CONTROLS : given), controlsSchema).optional(),
});

/** The figures of the change policy, and the ledger's controls. */
export type Policy = Readonly<z.output<typeof policySchema>>;

export const FIRST_POLICY: Policy = policySchema.parse({});

/** A control that the document does not name stays as the latest policy has it, so that none is turned off by omission. */
export function parsePolicy(text: string, file: string, { controls }: Policy = FIRST_POLICY): Policy {
  const source = new SourceDocument(text, file);
  const parsed = policySchema.safeParse(source.content, { error: wording });
  source.refuse(parsed.error ? mistakesOf(parsed.error) : []);
  const merged = (controls ?? parsed.data!.controls) && { ...controls, ...parsed.data!.controls };
  return { ...parsed.data!, ...(merged && { controls: merged }) };
}

export interface PolicyVersion {
  readonly version: number;
  readonly effective: IsoDate;
  readonly hash: Hash;
  readonly policy: Policy;
  /** Null for the version with which the ledger started. */
  readonly proposal: string | null;
}

export type PolicyAdopted = EventOf<'PolicyAdopted', PolicyVersion>;

export function policyEvent(version: Omit<PolicyVersion, 'hash'>): NewEvent<PolicyAdopted> {
  const data = { ...version, hash: hashOf(canonicalText(version.policy)) };
  return { type: 'PolicyAdopted', stream: POLICY_STREAM, visibility: 'public', data };
}

/** `versions` are oldest first. */
export function policyOn(versions: readonly PolicyVersion[], day: Day): PolicyVersion {
  return versions.findLast(({ effective }) => effective <= formatDay(day)) ?? versions[0];
}

export function controlsOn(versions: readonly PolicyVersion[], day: Day): Controls {
  return (versions.length > 0 && policyOn(versions, day).policy.controls) || {};
}
