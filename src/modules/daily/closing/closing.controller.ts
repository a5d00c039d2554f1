import { Body, Controller } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Writes } from '../../http/operations.js';
import { Files, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { CloseDays } from './close-days.js';
import { CloseReply, CloseRequest, RunReply, RunRequest } from './closing.dto.js';
import { RunFolder } from './run-folder.js';

/** These routes keep the operation ids with which they were released, since generated clients use them. */
@ApiTags('indexes')
@Controller('api')
export class ClosingController {
  constructor(private readonly commands: CommandBus) {}

  @Writes('closes', 'close', 'Calculate and publish every open day that is ready', CloseReply, {
    operationId: 'IndexesController_close',
  })
  @LongRunning()
  close(@Who() caller: Caller, @Body() { through, index }: CloseRequest): Promise<CloseReply> {
    return this.commands.execute(new CloseDays(caller, optionalDay(through), index));
  }

  @Writes(
    'runs',
    { orNoLedgerYet: 'close' },
    'Sandbox: import each KIND.csv, launch each *.yaml, and close',
    RunReply,
    { operationId: 'IndexesController_run' },
  )
  @LongRunning()
  @TakesFiles(RunRequest)
  run(@Who() caller: Caller, @Files() files: UploadedFile[], @Body() { through }: RunRequest): Promise<RunReply> {
    return this.commands.execute(new RunFolder(caller, files, optionalDay(through)));
  }
}
