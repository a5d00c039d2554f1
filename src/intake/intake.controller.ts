import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Requires, Who } from '../http/caller.js';
import { AsOfQuery } from '../http/replies.js';
import { Files, OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import type { Caller } from '../ledger/caller.js';
import { ImportFacts } from './import-facts.js';
import { ImportReply, ImportRequest, ImportView, KindParameter, RetractReply, RetractRequest } from './intake.dto.js';
import { ListImports } from './list-imports.js';
import { readTable, type ReadTable } from './reading/read-table.js';
import { RetractFacts } from './retract-facts.js';

@ApiTags('intake')
@Controller('api')
export class IntakeController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('readings/:kind')
  @HttpCode(200)
  @Requires({ orNoLedgerYet: 'read-ledger' })
  @TakesFiles()
  @ApiOperation({ summary: 'Show a file as it is understood, and record nothing' })
  read(@Param() { kind }: KindParameter, @OneFile() file: UploadedFile): Promise<ReadTable> {
    return readTable(kind, file, {});
  }

  @Post('imports/:kind')
  @Requires('import')
  @TakesFiles(ImportRequest)
  @ApiOperation({ summary: 'Record the facts in some files: all of them, or none' })
  @ApiCreatedResponse({ type: ImportReply })
  import(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() { again = false }: ImportRequest,
  ): Promise<ImportReply> {
    return this.commands.execute(new ImportFacts(caller, { kind, files, options: {}, again }));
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
