import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { Attachments } from './attachments.js';
import { ListCasesHandler, ShowCaseHandler } from './case-queries.js';
import { CaseViewer } from './case-viewer.js';
import { CasesController } from './cases.controller.js';
import { DecideCaseHandler } from './decide-case.js';
import { RearrangeCaseHandler } from './rearrange-cases.js';
import { ReportErrorHandler } from './report-error.js';
import { TryCorrectionsHandler } from './try-corrections.js';
import { ViewedImpacts } from './viewed-impacts.js';

@Module({
  imports: [ModelsModule, IntakeModule],
  controllers: [CasesController],
  providers: [
    Attachments,
    DecideCaseHandler,
    CaseViewer,
    ListCasesHandler,
    RearrangeCaseHandler,
    ReportErrorHandler,
    ShowCaseHandler,
    ViewedImpacts,
    TryCorrectionsHandler,
  ],
  exports: [CaseViewer],
})
export class CasesModule {}
