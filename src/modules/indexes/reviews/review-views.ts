import { People } from '../../../domain/access/people.js';
import { signerIn } from '../../../domain/access/second-person.js';
import { BEGINNING } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { compareText } from '../../../domain/base/ordering.js';
import { whyRefused } from '../../../domain/base/refusal.js';
import { sum } from '../../../domain/base/statistics.js';
import { describeWarning } from '../../../domain/engine/review/findings/warnings.js';
import { fractionInIndex } from '../../../domain/engine/review/outcomes/membership.js';
import { exclusionsOf, type ExplainedOutcome, type Member } from '../../../domain/engine/review/outcomes/outcome.js';
import type { IndexDefinition } from '../../../domain/engine/settings/family-rules.js';
import {
  requireAwaitingSignOff,
  requireDeclinable,
  requireRerunnable,
  requireSecondSigner,
  statusOf,
} from '../../../domain/record/decide-review.js';
import type { IndexRecord } from '../../../domain/record/index-record.js';
import { showPlace } from '../../../domain/record/places.js';
import type { RecordedReview } from '../../../domain/record/review-register.js';
import { isLockedDown } from '../../../domain/record/review-scheduler.js';
import { Caller } from '../../../ledger/caller.js';
import type { MemberView, OutcomeView, ReviewSummary } from './reviews.dto.js';

function memberView({ security, float, fields, splits }: Member, weight: number): MemberView {
  const sides = Object.values(splits).flatMap((split) => Object.entries(split));
  return Object.assign({ security, weight }, fields, Object.fromEntries(sides), { security, weight, float });
}

/** An outcome as one index of its family sees it. By default, the whole. */
export function outcomeView(outcome: ExplainedOutcome, index?: IndexDefinition): OutcomeView {
  const { family, kind, dates, turnover, figures, warnings, dimensions } = outcome;
  const shares = outcome.members.map((member) => ({
    member,
    fraction: index ? fractionInIndex(member, dimensions, index) : 1,
  }));
  const inside = shares.filter(({ fraction }) => fraction > 0);
  const isWhole = shares.every(({ fraction }) => fraction === 1) || outcome.scope === 'additions';
  const total = isWhole ? 1 : sum(inside, ({ member, fraction }) => member.weight * fraction);
  const elsewhere = shares
    .filter(({ fraction }) => fraction === 0)
    .map(({ member }) => ({
      security: member.security,
      ...showPlace('index', { code: 'not-in-cut', values: { family } }),
    }));
  const held = new Set(inside.map(({ member }) => member.security));
  return {
    index: index?.id ?? family,
    kind,
    ...dates,
    turnover,
    adds: outcome.adds.filter((security) => held.has(security)),
    deletes: outcome.deletes,
    members: inside
      .map(({ member, fraction }) => memberView(member, (member.weight * fraction) / total))
      .sort((a, b) => b.weight - a.weight || compareText(a.security, b.security)),
    labels: dimensions.flatMap((name) => Object.keys(outcome.members.at(0)?.splits[name] ?? { [name]: 1 })),
    excluded: [...exclusionsOf(outcome), ...elsewhere],
    figures,
    warnings: warnings.map(describeWarning),
  };
}

export function reviewSummary(
  record: IndexRecord,
  review: RecordedReview,
  knownAt: number,
  caller: Caller,
  people: People,
): ReviewSummary {
  const { id, family, kind, dates, position, actor, members, adds, deletes, turnover } = review;
  const signOff = record.reviews.signOff(id, knownAt);
  const signedOffBy = signOff ? (signOff.automatic ? 'sandbox' : signOff.actor) : null;
  const status = statusOf(record, review, knownAt);
  const blocked = {
    signOff: whyRefused(() => {
      requireAwaitingSignOff(record, review, knownAt);
      requireSecondSigner(review, signerIn(people, caller.actor));
    }),
    decline: whyRefused(() => requireDeclinable(record, review, knownAt)),
    rerun: whyRefused(() => requireRerunnable(id, status)),
  };
  const lastClosed = record.publications.last(family, knownAt)?.day ?? BEGINNING;
  const lockedDown = isLockedDown(
    record.families.family(family, knownAt)!,
    review,
    lastClosed,
    dayOfInstant(caller.now),
  );
  const counts = { members, adds, deletes, turnover };
  return { id, family, kind, ...dates, status, position, runBy: actor, signedOffBy, ...counts, blocked, lockedDown };
}
