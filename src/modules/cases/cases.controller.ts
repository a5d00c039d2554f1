import { Body, Controller, Param, ParseIntPipe, Query, type StreamableFile } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { download } from '../http/downloads.js';
import { Computes, LongRunning, Reads, Writes } from '../http/operations.js';
import { ReasonRequest } from '../http/requests.js';
import { AnyFiles, Files, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { ImportFacts } from '../intake/import-facts.js';
import { ImportReply, ImportRequest, KindParameter } from '../intake/intake.dto.js';
import { Profiles } from '../intake/profiles.js';
import { Attachments } from './attachments.js';
import { CaseQueries } from './case-queries.js';
import {
  CaseQuery,
  CasesQuery,
  CorrectionParameters,
  DecideRequest,
  MergeRequest,
  ReportRequest,
  ScenarioRequest,
  SplitRequest,
} from './case-requests.dto.js';
import { CaseReply, CaseSummary, CaseView, DecideReply } from './case-views.dto.js';
import { DecideCase } from './decide-case.js';
import { ImpactView } from './impact.dto.js';
import { RearrangeCase } from './rearrange-cases.js';
import { ReportError } from './report-error.js';
import { CorrectionScenarios } from './correction-scenarios.js';

@ApiTags('cases')
@Controller('api')
export class CasesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: CaseQueries,
    private readonly scenarios: CorrectionScenarios,
    private readonly profiles: Profiles,
    private readonly attachments: Attachments,
  ) {}

  @Reads('cases', 'read-ledger', 'List the cases, oldest first', [CaseSummary])
  list(@Query() query: CasesQuery): Promise<CaseSummary[]> {
    return this.queries.list(query);
  }

  @Reads('cases/:id', 'read-ledger', "A case, with its impact and the policy's verdicts", CaseView)
  @LongRunning()
  show(@Who() caller: Caller, @Param('id') id: string, @Query() query: CaseQuery): Promise<CaseView> {
    return this.queries.show(caller, id, query);
  }

  @Writes('cases', 'report-error', 'Report an error, with any attachments, and so open a case', CaseReply)
  @TakesFiles(ReportRequest)
  report(@Who() caller: Caller, @Body() request: ReportRequest, @AnyFiles() files: UploadedFile[]): Promise<CaseReply> {
    return this.commands.execute(new ReportError(caller, request, files));
  }

  @Computes(
    'scenarios/:kind',
    'read-ledger',
    'The impact that some corrections would have; records nothing',
    ImpactView,
  )
  @LongRunning()
  @TakesFiles(ScenarioRequest)
  async try(
    @Who() caller: Caller,
    @Param() { kind }: KindParameter,
    @Files() files: UploadedFile[],
    @Body() request: ScenarioRequest,
  ): Promise<ImpactView> {
    return this.scenarios.impact(caller, await this.profiles.order(kind, files, request), request);
  }

  @Writes('cases/:id/corrections/:kind', 'investigate', 'Record corrections as the facts of an open case', ImportReply)
  @TakesFiles(ImportRequest)
  async correct(
    @Who() caller: Caller,
    @Param() { id, kind }: CorrectionParameters,
    @Files() files: UploadedFile[],
    @Body() request: ImportRequest,
  ): Promise<ImportReply> {
    return this.commands.execute(
      new ImportFacts(caller, { ...(await this.profiles.order(kind, files, request)), case: id }),
    );
  }

  @Writes('cases/:id/split', 'investigate', 'Move some facts of a case into a new one', CaseReply)
  split(@Who() caller: Caller, @Param('id') id: string, @Body() request: SplitRequest): Promise<CaseReply> {
    return this.commands.execute(new RearrangeCase(caller, id, { step: 'split', request }));
  }

  @Writes('cases/:id/merge', 'investigate', "Move other cases' facts into this one", CaseReply)
  merge(@Who() caller: Caller, @Param('id') id: string, @Body() request: MergeRequest): Promise<CaseReply> {
    return this.commands.execute(new RearrangeCase(caller, id, { step: 'merge', request }));
  }

  @Writes('cases/:id/decision', 'decide-case', 'Decide a case, or some of its parts', DecideReply)
  @LongRunning()
  decide(@Who() caller: Caller, @Param('id') id: string, @Body() request: DecideRequest): Promise<DecideReply> {
    return this.commands.execute(new DecideCase(caller, id, request));
  }

  @Writes('cases/:id/reopening', 'decide-case', 'Open a decided case again', CaseReply)
  reopen(@Who() caller: Caller, @Param('id') id: string, @Body() request: ReasonRequest): Promise<CaseReply> {
    return this.commands.execute(new RearrangeCase(caller, id, { step: 'reopen', request }));
  }

  @Reads('cases/:id/attachments/:number', 'audit', "One of a report's attachments, counted from 1", String)
  @ApiProduces('application/octet-stream')
  async attachment(@Param('id') id: string, @Param('number', ParseIntPipe) number: number): Promise<StreamableFile> {
    const { name, content } = await this.attachments.read(id, number);
    return download(name, content);
  }

  @Writes('cases/:id/erasure', 'keep-records', "Erase a report's attachments", CaseReply)
  erase(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<CaseReply> {
    return this.attachments.erase(caller, id, reason);
  }
}
