import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { AdoptCalendarHandler } from './calendars/adopt-calendar.js';
import { CalendarsController } from './calendars/calendars.controller.js';
import { AcceptFlagsHandler } from './checks/accept-flags.js';
import { CheckSurvey } from './checks/check-survey.js';
import { ChecksController } from './checks/checks.controller.js';
import { CloseDaysHandler } from './closing/close-days.js';
import { ClosingController } from './closing/closing.controller.js';
import { RunFolderHandler } from './closing/run-folder.js';
import { HandoverController } from './handover/handover.controller.js';
import { TakeOverHandler } from './handover/take-over.js';
import { InterventionQueries } from './interventions/intervention-queries.js';
import { InterventionsController } from './interventions/interventions.controller.js';
import { OverrideValueHandler } from './interventions/override-value.js';
import { DelayPublicationHandler, RecordDisruptionHandler } from './interventions/record-disruption.js';
import { ProductQueries } from './products/product-queries.js';
import { ProductsController } from './products/products.controller.js';
import { IndexesModule } from '../indexes/indexes.module.js';
import { CheckQueries } from './checks/check-queries.js';
import { Reconciler } from './handover/reconciler.js';

@Module({
  imports: [ModelsModule, IndexesModule, IntakeModule],
  controllers: [
    ClosingController,
    CalendarsController,
    ChecksController,
    InterventionsController,
    ProductsController,
    HandoverController,
  ],
  providers: [
    CheckQueries,
    Reconciler,
    CloseDaysHandler,
    RunFolderHandler,
    AcceptFlagsHandler,
    AdoptCalendarHandler,
    CheckSurvey,

    OverrideValueHandler,
    RecordDisruptionHandler,
    DelayPublicationHandler,
    InterventionQueries,
    ProductQueries,

    TakeOverHandler,
  ],
})
export class DailyModule {}
