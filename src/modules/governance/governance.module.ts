import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { AnalysesController } from './analyses/analyses.controller.js';
import { AnalysisQueries } from './analyses/analysis-queries.js';
import { AttachAnalysisHandler } from './analyses/attach-analysis.js';
import { AdvanceChangeHandler } from './changes/advance-change.js';
import { AmendChangeHandler } from './changes/amend-change.js';
import { CatalogUpdateController } from './changes/catalog-update.controller.js';
import { CatalogUpdates } from './changes/catalog-updates.js';
import { ChangeQueries } from './changes/change-queries.js';
import { DraftsController } from './changes/drafts.controller.js';
import { ProposalBuilder } from './changes/proposal-builder.js';
import { ProposalsController } from './changes/proposals.controller.js';
import { ProposeChangeHandler } from './changes/propose-change.js';
import { StepsController } from './changes/steps.controller.js';
import { ComplianceReader } from './compliance/compliance-reader.js';
import { ComplianceController } from './compliance/compliance.controller.js';
import { RuleOnComplianceHandler } from './compliance/rule-on-compliance.js';
import { ConsultationQueries } from './consultations/consultation-queries.js';
import { ConsultationsController } from './consultations/consultations.controller.js';
import { RespondHandler } from './consultations/respond.js';
import { SummariseHandler } from './consultations/summarise.js';
import { ContactReader } from './contacts/contact-reader.js';
import { EraseContactHandler } from './contacts/erase-contact.js';
import { EngineController } from './engine/engine.controller.js';
import { JudgementQueries } from './judgements/judgement-queries.js';
import { JudgementsController } from './judgements/judgements.controller.js';
import { RecordJudgementHandler } from './judgements/record-judgement.js';
import { NoticeReader } from './notices/notice-reader.js';
import { NoticesController } from './notices/notices.controller.js';
import { OversightQueries } from './oversight/oversight-queries.js';
import { OversightController } from './oversight/oversight.controller.js';
import { RecordOversightHandler } from './oversight/record-oversight.js';

@Module({
  imports: [ModelsModule],
  controllers: [
    AnalysesController,
    ComplianceController,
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
    AnalysisQueries,
    AttachAnalysisHandler,
    ComplianceReader,
    RuleOnComplianceHandler,
    AdvanceChangeHandler,
    AmendChangeHandler,
    CatalogUpdates,
    ChangeQueries,
    ProposalBuilder,
    ProposeChangeHandler,
    ConsultationQueries,
    RespondHandler,
    SummariseHandler,
    ContactReader,
    EraseContactHandler,
    RecordJudgementHandler,
    JudgementQueries,
    NoticeReader,
    RecordOversightHandler,
    OversightQueries,
  ],
  exports: [ChangeQueries, ProposalBuilder, NoticeReader],
})
export class GovernanceModule {}
