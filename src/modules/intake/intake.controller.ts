import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Requires, Who } from '../http/caller.js';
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
import { ListImports } from './list-imports.js';
import { PreviewImport } from './preview-import.js';
import { Profiles } from './profiles.js';
import { RetractFacts } from './retract-facts.js';

@ApiTags('intake')
@Controller('api')
export class IntakeController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly profiles: Profiles,
  ) {}

  @Post('imports/:kind')
  @Requires('import')
  @TakesFiles(ImportRequest)
  @ApiOperation({ summary: 'Record the facts in some files: all of them, or none' })
  @ApiCreatedResponse({ type: ImportReply })
  async import(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() request: ImportRequest,
  ): Promise<ImportReply> {
    const order = await this.profiles.order(kind, files, request);
    return this.commands.execute(new ImportFacts(caller, order));
  }

  @Post('import-previews/:kind')
  @HttpCode(200)
  @Requires('import')
  @TakesFiles(ImportPreviewRequest)
  @ApiOperation({ summary: 'List what an import would find new, unchanged, corrected and late, and record nothing' })
  @ApiOkResponse({ type: ImportPreviewView })
  async preview(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() request: ImportPreviewRequest,
  ): Promise<ImportPreviewView> {
    const order = await this.profiles.order(kind, files, request);
    return this.queries.execute(new PreviewImport(caller, order, request.limit));
  }

  @Get('imports')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'List the imports' })
  @ApiOkResponse({ type: [ImportView] })
  imports(@Query() query: AsOfQuery): Promise<ImportView[]> {
    return this.queries.execute(new ListImports(query));
  }

  @Post('retractions')
  @Requires('import')
  @ApiOperation({ summary: 'Withdraw named facts, or a whole import' })
  @ApiCreatedResponse({ type: RetractReply })
  retract(@Who() caller: Caller, @Body() request: RetractRequest): Promise<RetractReply> {
    return this.commands.execute(new RetractFacts(caller, request));
  }
}
