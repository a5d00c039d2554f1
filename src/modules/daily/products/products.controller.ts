import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Serves, Who } from '../../http/caller.js';
import { download } from '../../http/downloads.js';
import { LongRunning, Reads } from '../../http/operations.js';
import { MEDIA_TYPES } from './file-writers.js';
import { ProductQueries } from './product-queries.js';
import {
  ActionsQuery,
  ActionView,
  ChangeRowView,
  IndexChangesQuery,
  PendingView,
  ProductDayQuery,
  ProductParameters,
  ProductQuery,
} from './products.dto.js';

@ApiTags('daily')
@Controller('api')
export class ProductsController {
  constructor(private readonly queries: ProductQueries) {}

  @Reads('indexes/:index/files/:product', 'read-published', 'A product file for one published day', String)
  @LongRunning()
  @ApiProduces(...Object.values(MEDIA_TYPES))
  async file(
    @Who() caller: Caller,
    @Param() which: ProductParameters,
    @Query() query: ProductQuery,
  ): Promise<StreamableFile> {
    const { name, content, mediaType } = await this.queries.file(caller, which, query);
    return download(name, content, mediaType);
  }

  @Serves('changes')
  @Reads('indexes/:index/upcoming', 'read-published', "An index's recent changes, and those to come", [ChangeRowView])
  @LongRunning()
  upcoming(
    @Who() caller: Caller,
    @Param('index') index: string,
    @Query() query: IndexChangesQuery,
  ): Promise<ChangeRowView[]> {
    return this.queries.changes(caller, index, query);
  }

  @Reads('indexes/:index/pending', 'read-ledger', 'The updates, actions and review changes that wait, and why', [
    PendingView,
  ])
  pending(
    @Who() caller: Caller,
    @Param('index') index: string,
    @Query() query: ProductDayQuery,
  ): Promise<PendingView[]> {
    return this.queries.pending(caller, index, query);
  }

  @Reads('actions', 'read-ledger', 'List corporate actions, by default those to come', [ActionView])
  actions(@Query() query: ActionsQuery): Promise<ActionView[]> {
    return this.queries.actions(query);
  }
}
