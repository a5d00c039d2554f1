import { Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { noSuchIndex } from '../../domain/access/entitlements.js';
import { type Caller, isStaff } from '../../ledger/caller.js';
import { EntitlementReader } from '../../models/control-readers.js';
import { Serves, Who } from '../http/caller.js';
import { Reads, Writes } from '../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { IndexQueries } from './index-queries.js';
import { LaunchFamily } from './launch-family.js';
import { LaunchReply } from './launch.dto.js';
import { LevelQueries } from './level-queries.js';
import { IndexesQuery, IndexView, LevelsQuery, LevelView, StateQuery, StateView } from './queries.dto.js';

@ApiTags('indexes')
@Controller('api')
export class IndexesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly indexes: IndexQueries,
    private readonly levelQueries: LevelQueries,
    private readonly entitlements: EntitlementReader,
  ) {}

  @Writes('launches', 'launch', 'Sandbox: approve and launch a methodology at once', LaunchReply)
  @TakesFiles()
  launch(@Who() caller: Caller, @OneFile() file: UploadedFile): Promise<LaunchReply> {
    return this.commands.execute(new LaunchFamily(caller, file));
  }

  @Reads('indexes', 'read-published', 'List the indexes, with their last published levels', [IndexView])
  async list(@Who() caller: Caller, @Query() query: IndexesQuery): Promise<IndexView[]> {
    const audience = await this.entitlements.audienceOf(caller);
    const all = await this.indexes.list(isStaff(caller) ? query : { ...query, family: undefined });
    const seen = all
      .filter(({ id }) => audience.sees(id))
      .map((view) => (audience.sees(view.id, 'levels') ? view : { ...view, level: null }));
    if (isStaff(caller) || query.family === undefined) return seen;
    const named = seen.find(({ id, family }) => [id, family].includes(query.family!));
    if (!named) throw noSuchIndex(query.family);
    return seen.filter(({ family }) => family === named.family);
  }

  @Serves('levels')
  @Reads('indexes/:index/levels', 'read-published', "An index's daily levels", [LevelView])
  levels(@Param('index') index: string, @Query() query: LevelsQuery): Promise<LevelView[]> {
    return this.levelQueries.levels(index, query);
  }

  @Serves('closing')
  @Reads('indexes/:index/state', 'read-published', "An index's level, divisor and constituents at a close", StateView)
  state(@Who() caller: Caller, @Param('index') index: string, @Query() query: StateQuery): Promise<StateView> {
    return this.indexes.state(index, query, isStaff(caller));
  }
}
