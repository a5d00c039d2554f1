import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module.js';
import { CloseDaysHandler } from './close-days.js';
import { GetLevelsHandler } from './get-levels.js';
import { GetStateHandler } from './get-state.js';
import { IndexesController } from './indexes.controller.js';
import { LaunchFamilyHandler } from './launch-family.js';
import { ListIndexesHandler } from './list-indexes.js';
import { MethodologyReader } from './methodology-reader.js';
import { OverviewController } from './overview.controller.js';
import { IndexOverview } from './overview.js';
import { PublicationsProjection } from './publications.projection.js';
import { RunFolderHandler } from './run-folder.js';

@Module({
  imports: [IntakeModule],
  controllers: [IndexesController, OverviewController],
  providers: [
    CloseDaysHandler,
    GetLevelsHandler,
    GetStateHandler,
    IndexOverview,
    LaunchFamilyHandler,
    ListIndexesHandler,
    MethodologyReader,
    PublicationsProjection,
    RunFolderHandler,
  ],
  exports: [MethodologyReader, PublicationsProjection],
})
export class IndexesModule {}
