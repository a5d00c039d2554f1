import { Body, Controller, Post } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import type { Caller } from '../../../ledger/caller.js';
import { Requires, Who } from '../../http/caller.js';
import { Files, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { CloseDays } from './close-days.js';
import { CloseReply, CloseRequest, RunReply, RunRequest } from './closing.dto.js';
import { RunFolder } from './run-folder.js';

/** Its routes keep the operation ids with which they were released, since generated clients use them. */
@ApiTags('indexes')
@Controller('api')
export class ClosingController {
  constructor(private readonly commands: CommandBus) {}

  @Post('closes')
  @Requires('close')
  @ApiOperation({
    operationId: 'IndexesController_close',
    summary: 'Calculate and publish every open day that is ready',
  })
  @ApiCreatedResponse({ type: CloseReply })
  close(@Who() caller: Caller, @Body() { through, index }: CloseRequest): Promise<CloseReply> {
    return this.commands.execute(new CloseDays(caller, optionalDay(through), index));
  }

  @Post('runs')
  @Requires({ orNoLedgerYet: 'close' })
  @TakesFiles(RunRequest)
  @ApiOperation({
    operationId: 'IndexesController_run',
    summary: 'Sandbox: import each KIND.csv, launch each *.yaml, and close',
  })
  @ApiCreatedResponse({ type: RunReply })
  run(@Who() caller: Caller, @Files() files: UploadedFile[], @Body() { through }: RunRequest): Promise<RunReply> {
    return this.commands.execute(new RunFolder(caller, files, optionalDay(through)));
  }
}
