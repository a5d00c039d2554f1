import { Module } from '@nestjs/common';
import { CasesModule } from '../cases/cases.module.js';
import { JobBoard } from './job-board.js';
import { JobKinds } from './job-kinds.js';
import { JobParts } from './job-parts.js';
import { JobWorker } from './job-worker.js';
import { JobsController } from './jobs.controller.js';
import { CaseImpactJob, ChangeImpactJob } from './kinds/impacts.js';
import { RebuildJob } from './kinds/rebuild.js';
import { ReplayJob } from './kinds/replay.js';
import { VerificationJob } from './kinds/verification.js';

@Module({
  imports: [CasesModule],
  controllers: [JobsController],
  providers: [
    ...[JobBoard, JobKinds, JobParts, JobWorker],
    ...[CaseImpactJob, ChangeImpactJob, RebuildJob, ReplayJob, VerificationJob],
  ],
})
export class JobsModule {}
