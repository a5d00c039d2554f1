import { PartialType } from '@nestjs/swagger';
import { type Origin, ORIGINS } from '../../../domain/workflows/governance/changes/change-events.js';
import type { SeenChange } from '../../../domain/workflows/governance/changes/revision.js';
import { type Topic, TOPICS } from '../../../domain/workflows/governance/changes/topics.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../../http/fields.js';
import { AsOfQuery } from '../../http/requests.js';

const OPTIONAL = { optional: true };
const ACCOUNTS = { optional: true, list: true };

export const CHANGE_STATUSES = [
  'proposed',
  'consulting',
  'stale',
  'approved',
  'rejected',
  'withdrawn',
  'rescinded',
] as const;
export type ChangeStatus = (typeof CHANGE_STATUSES)[number];

export class ChangesQuery extends AsOfQuery {
  @TextField('Only changes to this family.', OPTIONAL) family?: string;
  @ChoiceField('Only those with this status.', CHANGE_STATUSES, OPTIONAL) status?: ChangeStatus;
  @TextField('Only those that wait for this account.', OPTIONAL) waitingFor?: string;
}

export class TermsRequest {
  @DateField('The first day whose close it affects.') effective!: string;
  @TextField('Why. The notice quotes it.') reason!: string;
  @ChoiceField('Where the idea came from. By default, internal.', ORIGINS, OPTIONAL) origin?: Origin;
  @TextField('Why the usual notice cannot be given.', OPTIONAL) urgent?: string;
}

export class ProposeRequest extends TermsRequest {
  @ChoiceField('What it is about. The diff is read as well.', TOPICS) topic!: Topic;
  @TextField('The change that this one follows in a timetable.', OPTIONAL) after?: string;
  @DateField('Spare existing members from the changed steps until then.', OPTIONAL) grandfatherUntil?: string;
  @DateField('The first day of the impact analysis. By default, three years back.', OPTIONAL) impactFrom?: string;
}

/** What is left out stays as it was. */
export class AmendRequest extends PartialType(ProposeRequest, { skipNullProperties: false }) {
  @TextField('Why it is amended.') because!: string;
}

export class CeaseRequest extends TermsRequest {
  @TextField('The family.') family!: string;
}

export class ReclassifyRequest extends TermsRequest {
  @TextField('The country, as `countries` has it.', { longest: 100 }) country!: string;
  @TextField('Its new market, such as emerging.', { longest: 100 }) market!: string;
  @TextField('The column of another scheme, such as geis_market.', { optional: true, longest: 100 }) scheme?: string;
  @DateField('The first day of the impact analysis. By default, three years back.', OPTIONAL) impactFrom?: string;
}

export class SeenChangeRequest implements SeenChange {
  @CountField('Refuse the step unless the proposal is still at this revision.', OPTIONAL) revision?: number;
  @CountField(
    "Refuse the step if the proposal, the motion or a meeting's record has changed since this position.",
    OPTIONAL,
  )
  shownAt?: number;
}

export class OpinionRequest extends SeenChangeRequest {
  @ChoiceField('Whether the change has their support.', ['for', 'against']) opinion!: 'for' | 'against';
  @TextField('What was said.') comment!: string;
}

export class VoteRequest extends SeenChangeRequest {
  @ChoiceField('The vote.', ['for', 'against']) vote!: 'for' | 'against';
  @TextField('Why.', OPTIONAL) reason?: string;
  @TextField("Refuse the vote unless the document's hash starts with this.", OPTIONAL) hash?: string;
}

export class ResolutionRequest extends SeenChangeRequest {
  @DateField('The day of the meeting. By default, today.', OPTIONAL) date?: string;
  @TextField('The members who attended.', { list: true }) attendance!: string[];
  @TextField('Those of them who stood aside.', ACCOUNTS) recusals?: string[];
  @TextField('Those who voted for.', ACCOUNTS) for?: string[];
  @TextField('Those who voted against.', ACCOUNTS) against?: string[];
  @TextField('The minutes.', { longest: 200_000 }) minutes!: string;
}

export class PostponeRequest {
  @DateField('The new effective date.') effective!: string;
  @TextField('Why.') reason!: string;
}

export class PaperRequest {
  @TextField('The questions.', { list: true }) questions!: string[];
  @TextField('Who it goes to: accounts, or groups in words.', { list: true }) audience!: string[];
  @CountField("How long it is open. By default, the policy's period.", { ...OPTIONAL, min: 1, max: 366 }) days?: number;
  @TextField("Why it is shorter than the policy's period.", OPTIONAL) shorterBecause?: string;
}

export class ResponseRequest {
  @TextField('The person or firm that responds.', { longest: 200 }) respondent!: string;
  @TextField('How to reach them. It is kept in the vault, and can be erased.', { longest: 1000 }) contact!: string;
  @TextField('The answers, in the order of the questions.', { list: true }) answers!: string[];
  @FlagField('Keep the name and the answers out of the ledger and the summary.') confidential?: boolean;
}

export class SummaryRequest {
  @TextField("What was said, and the administrator's answers. It is published.", { longest: 200_000 }) summary!: string;
}
