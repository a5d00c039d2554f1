import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { ControlQueries } from './control-queries.js';
import { ControlsController } from './controls.controller.js';
import { EntitleHandler } from './entitle.js';
import { SettleApprovalHandler } from './settle-approval.js';

@Module({
  imports: [ModelsModule],
  controllers: [ControlsController],
  providers: [ControlQueries, EntitleHandler, SettleApprovalHandler],
})
export class ControlsModule {}
