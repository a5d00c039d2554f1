import { Global, Module } from '@nestjs/common';
import { IndexesModule } from '../indexes/indexes.module.js';
import { CatalogUpdateController } from './catalog/catalog-update.controller.js';
import { CatalogUpdates } from './catalog/catalog-updates.js';
import { Chamber } from './chamber.js';
import { AdvanceChangeHandler } from './changes/advance-change.js';
import { AmendChangeHandler } from './changes/amend-change.js';
import { ChangeQueries } from './changes/change-queries.js';
import { Drafter } from './changes/drafter.js';
import { DraftsController } from './changes/drafts.controller.js';
import { ProposalsController } from './changes/proposals.controller.js';
import { ProposeChangeHandler } from './changes/propose-change.js';
import { StepsController } from './changes/steps.controller.js';
import { ConsultationQueries } from './consultations/consultation-queries.js';
import { ConsultationsController } from './consultations/consultations.controller.js';
import { RespondHandler } from './consultations/respond.js';
import { SummariseHandler } from './consultations/summarise.js';
import { ContactBook } from './contact-book.js';
import { EngineController } from './engine/engine.controller.js';
import { EraseContactHandler } from './erase-contact.js';
import { JudgeHandler } from './judgements/judge.js';
import { JudgementBook } from './judgements/judgement-book.js';
import { JudgementsController } from './judgements/judgements.controller.js';
import { ListJudgementsHandler } from './judgements/list-judgements.js';
import { MarketGuard } from './market-guard.js';
import { NoticeBoard } from './notices/notice-board.js';
import { NoticesController } from './notices/notices.controller.js';
import { OverseeHandler } from './oversight/oversee.js';
import { OversightQueries } from './oversight/oversight-queries.js';
import { OversightController } from './oversight/oversight.controller.js';

@Global()
@Module({
  imports: [IndexesModule],
  controllers: [
    CatalogUpdateController,
    DraftsController,
    EngineController,
    ProposalsController,
    StepsController,
    ConsultationsController,
    JudgementsController,
    NoticesController,
    OversightController,
  ],
  providers: [
    Chamber,
    AdvanceChangeHandler,
    AmendChangeHandler,
    CatalogUpdates,
    ChangeQueries,
    Drafter,
    ProposeChangeHandler,
    ConsultationQueries,
    RespondHandler,
    SummariseHandler,
    ContactBook,
    EraseContactHandler,
    JudgeHandler,
    JudgementBook,
    ListJudgementsHandler,
    MarketGuard,
    NoticeBoard,
    OverseeHandler,
    OversightQueries,
  ],
  exports: [Chamber, ChangeQueries, Drafter, JudgementBook, MarketGuard, NoticeBoard],
})
export class GovernanceModule {}
