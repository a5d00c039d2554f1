import { Injectable } from '@nestjs/common';
import type { Progress } from '../../ledger/caller.js';
import { CaseImpactJob, ChangeImpactJob } from './impact-jobs.js';
import { type Assignment, type JobKind, type JobKindName, PLANNING } from './job.js';
import { RebuildJob } from './rebuild-job.js';
import { ReplayJob } from './replay-job.js';
import { VerificationJob } from './verification-job.js';

@Injectable()
export class JobKinds {
  readonly byName: Readonly<Record<JobKindName, JobKind>>;

  constructor(
    verification: VerificationJob,
    replay: ReplayJob,
    caseImpact: CaseImpactJob,
    changeImpact: ChangeImpactJob,
    rebuild: RebuildJob,
  ) {
    this.byName = { verification, replay, 'case-impact': caseImpact, 'change-impact': changeImpact, rebuild };
  }

  /** Does one part in this thread. */
  perform({ order, number, scope }: Assignment, progress: Progress): Promise<unknown> {
    const kind = this.byName[order.kind];
    return number === PLANNING
      ? kind.plan(order)
      : kind.run(order, scope, { actor: order.actor, now: order.now, progress });
  }
}
