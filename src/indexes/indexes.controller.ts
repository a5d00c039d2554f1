import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { optionalDay } from '../domain/calendar/day.js';
import { Requires, Who } from '../http/caller.js';
import { Files, OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { type Caller, isStaff } from '../ledger/caller.js';
import { CloseDays } from './close-days.js';
import { CloseReply, CloseRequest, LaunchReply, RunReply, RunRequest } from './commands.dto.js';
import { GetLevels } from './get-levels.js';
import { GetState } from './get-state.js';
import { LaunchFamily } from './launch-family.js';
import { ListIndexes } from './list-indexes.js';
import { IndexesQuery, IndexView, LevelsQuery, LevelView, StateQuery, StateView } from './queries.dto.js';
import { RunFolder } from './run-folder.js';

@ApiTags('indexes')
@Controller('api')
export class IndexesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('launches')
  @Requires('launch')
  @TakesFiles()
  @ApiOperation({ summary: 'Sandbox: approve and launch a methodology at once' })
  @ApiCreatedResponse({ type: LaunchReply })
  launch(@Who() caller: Caller, @OneFile() file: UploadedFile): Promise<LaunchReply> {
    return this.commands.execute(new LaunchFamily(caller, file));
  }

  @Post('closes')
  @Requires('close')
  @ApiOperation({ summary: 'Calculate and publish every open day that is ready' })
  @ApiCreatedResponse({ type: CloseReply })
  close(@Who() caller: Caller, @Body() { through, index }: CloseRequest): Promise<CloseReply> {
    return this.commands.execute(new CloseDays(caller, optionalDay(through), index));
  }

  @Post('runs')
  @Requires({ orNoLedgerYet: 'close' })
  @TakesFiles(RunRequest)
  @ApiOperation({ summary: 'Sandbox: import each KIND.csv, launch each *.yaml, and close' })
  @ApiCreatedResponse({ type: RunReply })
  run(@Who() caller: Caller, @Files() files: UploadedFile[], @Body() { through }: RunRequest): Promise<RunReply> {
    return this.commands.execute(new RunFolder(caller, files, optionalDay(through)));
  }

  @Get('indexes')
  @Requires('read-published')
  @ApiOperation({ summary: 'List the indexes, with their last published levels' })
  @ApiOkResponse({ type: [IndexView] })
  list(@Query() query: IndexesQuery): Promise<IndexView[]> {
    return this.queries.execute(new ListIndexes(query));
  }

  @Get('indexes/:index/levels')
  @Requires('read-published')
  @ApiOperation({ summary: "An index's daily levels" })
  @ApiOkResponse({ type: [LevelView] })
  levels(@Param('index') index: string, @Query() query: LevelsQuery): Promise<LevelView[]> {
    return this.queries.execute(new GetLevels(index, query));
  }

  @Get('indexes/:index/state')
  @Requires('read-published')
  @ApiOperation({ summary: "An index's level, divisor and constituents at a close" })
  @ApiOkResponse({ type: StateView })
  state(@Who() caller: Caller, @Param('index') index: string, @Query() query: StateQuery): Promise<StateView> {
    return this.queries.execute(new GetState(index, query, isStaff(caller)));
  }
}
