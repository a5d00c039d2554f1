import { Module } from '@nestjs/common';
import { ModelsModule } from '../../../models/models.module.js';
import { ClassifyCountriesHandler } from './classify-countries.js';
import { ExplainMembershipHandler } from './explain-membership.js';
import { GetCalendarHandler } from './get-calendar.js';
import { GetMethodologyHandler } from './get-methodology.js';
import { GetReviewHandler, ListReviewsHandler } from './get-reviews.js';
import { PreviewReviewHandler } from './preview-review.js';
import { ReviewsController } from './reviews.controller.js';
import { RerunReviewHandler, SignOffReviewHandler } from './settle-review.js';

@Module({
  imports: [ModelsModule],
  controllers: [ReviewsController],
  providers: [
    ClassifyCountriesHandler,
    ExplainMembershipHandler,
    GetCalendarHandler,
    GetMethodologyHandler,
    GetReviewHandler,
    ListReviewsHandler,
    PreviewReviewHandler,
    RerunReviewHandler,
    SignOffReviewHandler,
  ],
})
export class ReviewsModule {}
