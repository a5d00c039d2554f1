import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Reads, Writes } from '../../http/operations.js';
import { AsOfQuery } from '../../http/requests.js';
import { AnyFiles, OneFile, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { AmendChange } from './amend-change.js';
import { ChangeQueries } from './change-queries.js';
import { ProposeChange } from './propose-change.js';
import {
  AmendRequest,
  CeaseRequest,
  ChangesQuery,
  ProposeRequest,
  ReclassifyRequest,
  TermsRequest,
} from './requests.dto.js';
import { ChangeReply, ChangeSummaryView, ChangeView, PolicyView } from './views.dto.js';

@ApiTags('changes')
@Controller('api')
export class ProposalsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly changes: ChangeQueries,
  ) {}

  @Reads('changes', 'read-ledger', 'List the changes, oldest first', [ChangeSummaryView])
  list(@Who() caller: Caller, @Query() query: ChangesQuery): Promise<ChangeSummaryView[]> {
    return this.changes.list(caller, query);
  }

  @Reads('changes/:id', 'read-ledger', 'A change: its diff, route, impact, votes, and what it waits for', ChangeView)
  show(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<ChangeView> {
    return this.changes.show(caller, id, query);
  }

  @Reads('changes/:id/document', 'read-ledger', 'The whole document that a change would put in force', Object)
  document(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<object> {
    return this.changes.document(caller, id, query);
  }

  @Writes('changes', 'propose', 'Propose a new version of a methodology, or a launch', ChangeReply)
  @LongRunning()
  @TakesFiles(ProposeRequest)
  propose(@Who() caller: Caller, @OneFile() file: UploadedFile, @Body() request: ProposeRequest): Promise<ChangeReply> {
    return this.commands.execute(new ProposeChange(caller, { holds: 'methodology', file }, request));
  }

  @Writes('changes/:id/amendments', 'propose', 'Amend a proposal, which resets its votes and its impact', ChangeReply)
  @LongRunning()
  @TakesFiles(AmendRequest)
  amend(
    @Who() caller: Caller,
    @Param('id') id: string,
    @AnyFiles() files: UploadedFile[],
    @Body() request: AmendRequest,
  ): Promise<ChangeReply> {
    return this.commands.execute(new AmendChange(caller, id, files, request));
  }

  @Writes('cessations', 'propose', 'Propose that a family cease', ChangeReply)
  cease(@Who() caller: Caller, @Body() { family, ...terms }: CeaseRequest): Promise<ChangeReply> {
    return this.commands.execute(
      new ProposeChange(caller, { kind: 'cessation', family }, { ...terms, topic: 'cessation' }),
    );
  }

  @Writes('reclassifications', 'propose', 'Propose that a country move to another market', ChangeReply)
  @LongRunning()
  reclassify(
    @Who() caller: Caller,
    @Body() { country, market, scheme, ...terms }: ReclassifyRequest,
  ): Promise<ChangeReply> {
    const subject = { kind: 'reclassification', country, market, ...(scheme !== undefined && { scheme }) } as const;
    return this.commands.execute(new ProposeChange(caller, subject, { ...terms, topic: 'market-structure' }));
  }

  @Reads('policy', 'read-published', 'The figures of the change policy that is in force', PolicyView)
  policy(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<PolicyView> {
    return this.changes.policy(caller, query);
  }

  @Writes('policy', 'propose', 'Propose a new version of the change policy', ChangeReply)
  @TakesFiles(TermsRequest)
  proposePolicy(
    @Who() caller: Caller,
    @OneFile() file: UploadedFile,
    @Body() terms: TermsRequest,
  ): Promise<ChangeReply> {
    return this.commands.execute(
      new ProposeChange(caller, { holds: 'policy', file }, { ...terms, topic: 'governance' }),
    );
  }
}
