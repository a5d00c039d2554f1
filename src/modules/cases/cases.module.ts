import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { Attachments } from './attachments.js';
import { ListCasesHandler, ShowCaseHandler } from './case-queries.js';
import { Investigator } from './case-viewer.js';
import { CasesController } from './cases.controller.js';
import { DecideCaseHandler } from './decide-case.js';
import { RearrangeCaseHandler } from './rearrange-cases.js';
import { ReportErrorHandler } from './report-error.js';
import { TryCorrectionsHandler } from './try-corrections.js';
import { Showings } from './viewed-impacts.js';

@Module({
  imports: [ModelsModule, IntakeModule],
  controllers: [CasesController],
  providers: [
    Attachments,
    DecideCaseHandler,
    Investigator,
    ListCasesHandler,
    RearrangeCaseHandler,
    ReportErrorHandler,
    ShowCaseHandler,
    Showings,
    TryCorrectionsHandler,
  ],
  exports: [Investigator],
})
export class CasesModule {}
