import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { AdoptCalendarHandler } from './calendars/adopt-calendar.js';
import { CalendarsController } from './calendars/calendars.controller.js';
import { AcceptFlagsHandler } from './checks/accept-flags.js';
import { CheckSurvey } from './checks/check-survey.js';
import { ChecksController } from './checks/checks.controller.js';
import { GetChecksHandler } from './checks/get-checks.js';
import { CloseDaysHandler } from './closing/close-days.js';
import { ClosingController } from './closing/closing.controller.js';
import { RunFolderHandler } from './closing/run-folder.js';
import { HandoverController } from './handover/handover.controller.js';
import { ReconcileIndexHandler } from './handover/reconcile-index.js';
import { TakeOverHandler } from './handover/take-over.js';
import { InterventionQueries } from './interventions/intervention-queries.js';
import { InterventionsController } from './interventions/interventions.controller.js';
import { OverrideValueHandler } from './interventions/override-value.js';
import { DelayPublicationHandler, RecordDisruptionHandler } from './interventions/record-disruption.js';
import { ProductQueries } from './products/product-queries.js';
import { ProductsController } from './products/products.controller.js';

@Module({
  imports: [ModelsModule, IntakeModule],
  controllers: [
    ClosingController,
    CalendarsController,
    ChecksController,
    InterventionsController,
    ProductsController,
    HandoverController,
  ],
  providers: [
    CloseDaysHandler,
    RunFolderHandler,
    AcceptFlagsHandler,
    AdoptCalendarHandler,
    CheckSurvey,
    GetChecksHandler,
    OverrideValueHandler,
    RecordDisruptionHandler,
    DelayPublicationHandler,
    InterventionQueries,
    ProductQueries,
    ReconcileIndexHandler,
    TakeOverHandler,
  ],
})
export class DailyModule {}
