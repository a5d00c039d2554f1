import { Module } from '@nestjs/common';
import { AnalysesController } from '../analyses/analyses.controller.js';
import { Analyst } from '../analyses/analyst.js';
import { AttachAnalysisHandler } from '../analyses/attach-analysis.js';
import { ComplianceDesk } from '../compliance/compliance-desk.js';
import { ComplianceController } from '../compliance/compliance.controller.js';
import { RuleOnComplianceHandler } from '../compliance/rule-on-compliance.js';
import { IndexStandings } from '../index-standings.js';
import { IndexesModule } from '../indexes.module.js';
import { ClassifyCountriesHandler } from './classify-countries.js';
import { ExplainMembershipHandler } from './explain-membership.js';
import { GetCalendarHandler } from './get-calendar.js';
import { GetMethodologyHandler } from './get-methodology.js';
import { GetReviewHandler, ListReviewsHandler } from './get-reviews.js';
import { NamedDocuments } from './named-documents.js';
import { PreviewReviewHandler } from './preview-review.js';
import { ReviewsController } from './reviews.controller.js';
import { RerunReviewHandler, SignOffReviewHandler } from './settle-review.js';

@Module({
  imports: [IndexesModule],
  controllers: [ReviewsController, AnalysesController, ComplianceController],
  providers: [
    Analyst,
    AttachAnalysisHandler,
    ClassifyCountriesHandler,
    ComplianceDesk,
    ExplainMembershipHandler,
    GetCalendarHandler,
    GetMethodologyHandler,
    GetReviewHandler,
    IndexStandings,
    ListReviewsHandler,
    NamedDocuments,
    PreviewReviewHandler,
    RerunReviewHandler,
    RuleOnComplianceHandler,
    SignOffReviewHandler,
  ],
})
export class ReviewsModule {}
