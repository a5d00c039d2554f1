import { Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, isStaff } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { LaunchFamily } from './launch-family.js';
import { LaunchReply } from './launch.dto.js';
import { IndexesQuery, IndexView, LevelsQuery, LevelView, StateQuery, StateView } from './queries.dto.js';
import { Writes, Reads } from '../http/operations.js';
import { IndexQueries } from './index-queries.js';
import { LevelQueries } from './level-queries.js';

@ApiTags('indexes')
@Controller('api')
export class IndexesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly indexes: IndexQueries,
    private readonly levelQueries: LevelQueries,
  ) {}

  @Writes('launches', 'launch', 'Sandbox: approve and launch a methodology at once', LaunchReply)
  @TakesFiles()
  launch(@Who() caller: Caller, @OneFile() file: UploadedFile): Promise<LaunchReply> {
    return this.commands.execute(new LaunchFamily(caller, file));
  }

  @Reads('indexes', 'read-published', 'List the indexes, with their last published levels', [IndexView])
  list(@Query() query: IndexesQuery): Promise<IndexView[]> {
    return this.indexes.list(query);
  }

  @Reads('indexes/:index/levels', 'read-published', "An index's daily levels", [LevelView])
  levels(@Param('index') index: string, @Query() query: LevelsQuery): Promise<LevelView[]> {
    return this.levelQueries.levels(index, query);
  }

  @Reads('indexes/:index/state', 'read-published', "An index's level, divisor and constituents at a close", StateView)
  state(@Who() caller: Caller, @Param('index') index: string, @Query() query: StateQuery): Promise<StateView> {
    return this.indexes.state(index, query, isStaff(caller));
  }
}
