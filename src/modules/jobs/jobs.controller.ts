import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { parseCheckpoint } from '../../domain/base/proofs/checkpoint.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import { VerifyRequest } from '../audit/verification/verification.dto.js';
import { ProposalBuilder } from '../governance/changes/proposal-builder.js';
import { ProposeRequest } from '../governance/changes/requests.dto.js';
import { Who } from '../http/caller.js';
import { Computes, Reads, Writes } from '../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { JobBoard } from './job-board.js';
import { CaseImpactRequest, JobsQuery, JobSummary, JobView, ReplayRequest } from './jobs.dto.js';

/** What can be refused at once is refused here, and not by a job that fails later. */
@ApiTags('jobs')
@Controller('api')
export class JobsController {
  constructor(
    private readonly board: JobBoard,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly cases: CaseReader,
    private readonly proposals: ProposalBuilder,
  ) {}

  @Reads('jobs', 'read-ledger', 'List the jobs, newest first', [JobSummary])
  list(@Query() query: JobsQuery): Promise<JobSummary[]> {
    return this.board.list(query);
  }

  @Reads('jobs/:id', 'read-ledger', "A job's progress, and its result once it is done", JobView)
  show(@Param('id') id: string): Promise<JobView> {
    return this.board.show(id);
  }

  @Computes('jobs/:id/cancellation', 'read-ledger', 'Cancel a job', JobView)
  cancel(@Who() caller: Caller, @Param('id') id: string): Promise<JobView> {
    return this.board.cancel(caller, id);
  }

  @Writes('jobs/verifications', 'read-ledger', 'Start to verify the ledger', JobView)
  async verify(@Who() caller: Caller, @Body() request: VerifyRequest): Promise<JobView> {
    if (request.checkpoint !== undefined) parseCheckpoint(request.checkpoint);
    const position = await this.ledger.resolve();
    return this.board.start(caller, 'Verify the ledger', { kind: 'verification', request, position });
  }

  @Writes('jobs/replays', 'read-ledger', 'Start to calculate an index again, day by day', JobView)
  async replay(@Who() caller: Caller, @Body() request: ReplayRequest): Promise<JobView> {
    const position = await this.ledger.resolve(request.knownAt);
    (await this.records.families(position)).index(request.index, position);
    return this.board.start(caller, `Replay ${request.index}`, { kind: 'replay', request, position });
  }

  @Writes('jobs/case-impacts', 'read-ledger', "Start to work out a case's impact", JobView)
  async caseImpact(@Who() caller: Caller, @Body() request: CaseImpactRequest): Promise<JobView> {
    const position = await this.ledger.resolve(request.knownAt);
    const { id } = (await this.cases.at(position)).get(request.case);
    return this.board.start(caller, `Impact of ${id}`, { kind: 'case-impact', request, position });
  }

  @Writes('jobs/change-impacts', 'propose', 'Start the impact analysis of a draft, and propose nothing', JobView)
  @TakesFiles(ProposeRequest)
  async draft(@Who() caller: Caller, @OneFile() file: UploadedFile, @Body() terms: ProposeRequest): Promise<JobView> {
    const position = await this.ledger.resolve();
    const request = { ...terms, subject: await this.proposals.read({ holds: 'methodology', file }, position) };
    return this.board.start(caller, `Impact of ${file.name}`, { kind: 'change-impact', request, position });
  }

  @Writes('jobs/rebuilds', 'rebuild', 'Start to make the projections and snapshots again', JobView)
  async rebuild(@Who() caller: Caller): Promise<JobView> {
    return this.board.start(caller, 'Rebuild', { kind: 'rebuild', request: {}, position: await this.ledger.resolve() });
  }
}
