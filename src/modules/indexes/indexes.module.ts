import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { GovernanceModule } from '../governance/governance.module.js';
import { GetLevelsHandler } from './get-levels.js';
import { GetStateHandler } from './get-state.js';
import { IndexesController } from './indexes.controller.js';
import { LaunchFamilyHandler } from './launch-family.js';
import { ListIndexesHandler } from './list-indexes.js';
import { IndexOverview } from './overview.js';
import { OverviewController } from './overview.controller.js';

@Module({
  imports: [ModelsModule, GovernanceModule],
  controllers: [IndexesController, OverviewController],
  providers: [GetLevelsHandler, GetStateHandler, IndexOverview, LaunchFamilyHandler, ListIndexesHandler],
})
export class IndexesModule {}
