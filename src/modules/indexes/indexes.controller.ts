import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, isStaff } from '../../ledger/caller.js';
import { Requires, Who } from '../http/caller.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { GetLevels } from './get-levels.js';
import { GetState } from './get-state.js';
import { LaunchFamily } from './launch-family.js';
import { LaunchReply } from './launch.dto.js';
import { ListIndexes } from './list-indexes.js';
import { IndexesQuery, IndexView, LevelsQuery, LevelView, StateQuery, StateView } from './queries.dto.js';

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
