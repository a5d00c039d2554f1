import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { Attachments } from './attachments.js';
import { CaseQueries } from './case-queries.js';
import { CaseViewer } from './case-viewer.js';
import { CasesController } from './cases.controller.js';
import { DecideCaseHandler } from './decide-case.js';
import { RearrangeCaseHandler } from './rearrange-cases.js';
import { ReportErrorHandler } from './report-error.js';
import { CorrectionScenarios } from './correction-scenarios.js';

@Module({
  imports: [ModelsModule, IntakeModule],
  controllers: [CasesController],
  providers: [
    CaseQueries,
    CorrectionScenarios,
    Attachments,
    DecideCaseHandler,
    CaseViewer,

    RearrangeCaseHandler,
    ReportErrorHandler,
  ],
  exports: [CaseViewer],
})
export class CasesModule {}
