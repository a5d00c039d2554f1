import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Computes, LongRunning, Reads, Writes } from '../../http/operations.js';
import { RecordReply } from '../../http/replies.js';
import { AsOfQuery } from '../../http/requests.js';
import { AnyFiles, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { ChangeQueries } from '../changes/change-queries.js';
import {
  type AnalysisView,
  AttachedAnalysisView,
  NationalityRequest,
  NationalityView,
  PairRequest,
  SweepRequest,
  SweepView,
  TurnoverView,
} from './analyses.dto.js';
import { AnalysisQueries } from './analysis-queries.js';
import { AttachAnalysis } from './attach-analysis.js';

@ApiTags('analyses')
@Controller('api')
export class AnalysesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly analyses: AnalysisQueries,
    private readonly changes: ChangeQueries,
  ) {}

  @Reads('analyses/turnover', 'read-ledger', 'What it takes to move from one index to another', TurnoverView)
  turnover(@Query() request: PairRequest): Promise<TurnoverView> {
    return this.analyses.turnover(request);
  }

  @Reads('analyses/nationality', 'read-ledger', 'Where two indexes differ on nationality', NationalityView)
  nationality(@Query() request: NationalityRequest): Promise<NationalityView> {
    return this.analyses.nationality(request);
  }

  @Computes('analyses/sweep', 'read-ledger', "Each review's moves, for several values of a setting", SweepView)
  @LongRunning()
  @TakesFiles(SweepRequest)
  sweep(@Body() request: SweepRequest, @AnyFiles() files: UploadedFile[]): Promise<SweepView> {
    return this.analyses.sweep(request, files);
  }

  @Reads('changes/:id/analyses', 'read-ledger', 'The analyses that are attached to a change', [AttachedAnalysisView])
  attached(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<AttachedAnalysisView[]> {
    return this.changes.analyses<AnalysisView>(caller, id, query);
  }

  @Writes('changes/:id/analyses/turnover', 'propose', 'Attach an analysis of turnover', RecordReply)
  attachTurnover(@Who() caller: Caller, @Param('id') id: string, @Body() request: PairRequest): Promise<RecordReply> {
    return this.commands.execute(new AttachAnalysis(caller, id, { kind: 'turnover', request }));
  }

  @Writes('changes/:id/analyses/nationality', 'propose', 'Attach an analysis of nationality', RecordReply)
  attachNationality(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() request: NationalityRequest,
  ): Promise<RecordReply> {
    return this.commands.execute(new AttachAnalysis(caller, id, { kind: 'nationality', request }));
  }

  @Writes('changes/:id/analyses/sweep', 'propose', 'Attach a sweep, by default of the proposed document', RecordReply)
  @LongRunning()
  @TakesFiles(SweepRequest)
  attachSweep(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() request: SweepRequest,
    @AnyFiles() files: UploadedFile[],
  ): Promise<RecordReply> {
    return this.commands.execute(new AttachAnalysis(caller, id, { kind: 'sweep', request, files }));
  }
}
