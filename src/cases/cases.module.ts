import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module.js';
import { Attachments } from './attachments.js';
import { ListCasesHandler, ShowCaseHandler } from './case-queries.js';
import { CasesController } from './cases.controller.js';
import { DecideCaseHandler } from './decide-case.js';
import { Investigator } from './investigator.js';
import { CaseFilesModule } from './late-fact-watch.js';
import { RearrangeCaseHandler } from './rearrange-cases.js';
import { ReportErrorHandler } from './report-error.js';
import { Showings } from './showings.js';
import { TryCorrectionsHandler } from './try-corrections.js';

@Module({
  imports: [CaseFilesModule, IntakeModule],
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
