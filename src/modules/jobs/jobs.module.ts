import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { CasesModule } from '../cases/cases.module.js';
import { GovernanceModule } from '../governance/governance.module.js';
import { CaseImpactJob, ChangeImpactJob } from './impact-jobs.js';
import { JobBoard } from './job-board.js';
import { JobKinds } from './job-kinds.js';
import { JobParts } from './job-parts.js';
import { JobWorker } from './job-worker.js';
import { JobsController } from './jobs.controller.js';
import { RebuildJob } from './rebuild-job.js';
import { ReplayJob } from './replay-job.js';
import { VerificationJob } from './verification-job.js';
import { AuditModule } from '../audit/audit.module.js';

@Module({
  imports: [ModelsModule, AuditModule, CasesModule, GovernanceModule],
  controllers: [JobsController],
  providers: [
    ...[JobBoard, JobKinds, JobParts, JobWorker],
    ...[CaseImpactJob, ChangeImpactJob, RebuildJob, ReplayJob, VerificationJob],
  ],
})
export class JobsModule {}
