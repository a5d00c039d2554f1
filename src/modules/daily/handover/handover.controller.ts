import { Body, Controller, Param } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Computes, LongRunning, Writes } from '../../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { ReconcileRequest, ReconciliationView, TakeoverReply, TakeoverRequest } from './handover.dto.js';
import { TakeOver } from './take-over.js';
import { Reconciler } from './reconciler.js';

@ApiTags('daily')
@Controller('api/indexes/:index')
export class HandoverController {
  constructor(
    private readonly commands: CommandBus,
    private readonly reconciler: Reconciler,
  ) {}

  @Writes('takeover', 'import', "Import another calculator's official history", TakeoverReply)
  @TakesFiles(TakeoverRequest)
  takeOver(
    @Who() caller: Caller,
    @Param('index') index: string,
    @OneFile() file: UploadedFile,
    @Body() request: TakeoverRequest,
  ): Promise<TakeoverReply> {
    return this.commands.execute(new TakeOver(caller, index, file, request));
  }

  @Computes('reconciliations', 'read-ledger', "Compare levels or weights with someone else's", ReconciliationView)
  @LongRunning()
  @TakesFiles(ReconcileRequest)
  reconcile(
    @Param('index') index: string,
    @OneFile() file: UploadedFile,
    @Body() request: ReconcileRequest,
  ): Promise<ReconciliationView> {
    return this.reconciler.compare(index, file, request);
  }
}
