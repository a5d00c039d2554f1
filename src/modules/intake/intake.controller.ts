import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { AsOfQuery } from '../http/requests.js';
import { Files, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { ImportFacts } from './import-facts.js';
import {
  ImportPreviewRequest,
  ImportPreviewView,
  ImportReply,
  ImportRequest,
  ImportView,
  KindParameter,
  RetractReply,
  RetractRequest,
} from './intake.dto.js';
import { Profiles } from './profiles.js';
import { RetractFacts } from './retract-facts.js';
import { Writes, Computes, Reads } from '../http/operations.js';
import { ImportQueries } from './import-queries.js';

@ApiTags('intake')
@Controller('api')
export class IntakeController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: ImportQueries,
    private readonly profiles: Profiles,
  ) {}

  @Writes('imports/:kind', 'import', 'Record the facts in some files: all of them, or none', ImportReply)
  @TakesFiles(ImportRequest)
  async import(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() request: ImportRequest,
  ): Promise<ImportReply> {
    const order = await this.profiles.order(kind, files, request);
    return this.commands.execute(new ImportFacts(caller, order));
  }

  @Computes(
    'import-previews/:kind',
    'import',
    'List what an import would find new, unchanged, corrected and late, and record nothing',
    ImportPreviewView,
  )
  @TakesFiles(ImportPreviewRequest)
  async preview(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() request: ImportPreviewRequest,
  ): Promise<ImportPreviewView> {
    const order = await this.profiles.order(kind, files, request);
    return this.queries.preview(caller, order, request.limit);
  }

  @Reads('imports', 'read-ledger', 'List the imports', [ImportView])
  imports(@Query() query: AsOfQuery): Promise<ImportView[]> {
    return this.queries.list(query);
  }

  @Writes('retractions', 'import', 'Withdraw named facts, or a whole import', RetractReply)
  retract(@Who() caller: Caller, @Body() request: RetractRequest): Promise<RetractReply> {
    return this.commands.execute(new RetractFacts(caller, request));
  }
}
