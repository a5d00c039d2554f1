import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { GovernanceModule } from '../governance/governance.module.js';
import { IndexesController } from './indexes.controller.js';
import { LaunchFamilyHandler } from './launch-family.js';
import { IndexOverview } from './overview.js';
import { OverviewController } from './overview.controller.js';
import { IndexQueries } from './index-queries.js';
import { LevelQueries } from './level-queries.js';

@Module({
  imports: [ModelsModule, GovernanceModule],
  controllers: [IndexesController, OverviewController],
  providers: [IndexQueries, LevelQueries, IndexOverview, LaunchFamilyHandler],
  exports: [IndexQueries, LevelQueries],
})
export class IndexesModule {}
