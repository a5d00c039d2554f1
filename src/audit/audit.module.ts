import { Module } from '@nestjs/common';
import { IndexesModule } from '../indexes/indexes.module.js';
import { AuditController } from './audit.controller.js';
import { ListEventsHandler } from './list-events.js';
import { RebuildProjectionsHandler } from './rebuild-projections.js';
import { VerifyLedgerHandler } from './verification/verify-ledger.js';

@Module({
  imports: [IndexesModule],
  controllers: [AuditController],
  providers: [ListEventsHandler, RebuildProjectionsHandler, VerifyLedgerHandler],
})
export class AuditModule {}
