import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { KnownAtQuery } from '../../http/requests.js';
import { CatalogUpdateRequest, CatalogUpdateView } from './catalog-update.dto.js';
import { CatalogUpdates } from './catalog-updates.js';
import { ProposeChange } from './propose-change.js';
import { ChangeReply } from './views.dto.js';

const PATH = 'indexes/:index/catalog-update';

@ApiTags('changes')
@Controller('api')
export class CatalogUpdateController {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly updates: CatalogUpdates,
  ) {}

  @Reads(
    PATH,
    'read-ledger',
    'Whether the catalog entry that an index extends has been corrected, and how',
    CatalogUpdateView,
  )
  async show(@Param('index') index: string, @Query() { knownAt }: KnownAtQuery): Promise<CatalogUpdateView> {
    return this.updates.view(index, await this.ledger.resolve(knownAt));
  }

  @Writes(PATH, 'propose', "Propose that an index take up its catalog entry's corrections", ChangeReply)
  propose(
    @Who() caller: Caller,
    @Param('index') index: string,
    @Body() request: CatalogUpdateRequest,
  ): Promise<ChangeReply> {
    return this.commands.execute(new ProposeChange(caller, { catalogUpdateOf: index }, { ...request, topic: 'other' }));
  }
}
