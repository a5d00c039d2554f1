import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FactKind } from '../../domain/facts/input-rows.js';
import type { LedgerView, MeView } from '../../modules/access/access.dto.js';
import type { EventsQuery, EventView } from '../../modules/audit/log/log.dto.js';
import type { CheckpointView } from '../../modules/audit/proofs/proofs.dto.js';
import type { VerifyReply, VerifyRequest } from '../../modules/audit/verification/verification.dto.js';
import type { CaseQuery, CasesQuery, DecideRequest, ReportRequest } from '../../modules/cases/case-requests.dto.js';
import type { CaseReply, CaseSummary, CaseView, DecideReply } from '../../modules/cases/case-views.dto.js';
import type { CloseReply, CloseRequest } from '../../modules/daily/closing/closing.dto.js';
import type { ChangesQuery, ProposeRequest, VoteRequest } from '../../modules/governance/changes/requests.dto.js';
import type { ChangeReply, ChangeSummaryView, ChangeView } from '../../modules/governance/changes/views.dto.js';
import type { NoticesQuery, NoticeView } from '../../modules/governance/notices/notices.dto.js';
import type { AsOfQuery } from '../../modules/http/requests.js';
import type { Transport } from '../../modules/http/transport.js';
import type {
  IndexesQuery,
  IndexView,
  LevelsQuery,
  LevelView,
  StateQuery,
  StateView,
} from '../../modules/indexes/queries.dto.js';
import type { ImportReply, ImportRequest, RetractReply, RetractRequest } from '../../modules/intake/intake.dto.js';
import type { JobView, ReplayRequest } from '../../modules/jobs/jobs.dto.js';
import type { IntradayQuery, IntradayView } from '../../modules/streaming/intraday/intraday.dto.js';
import { ApiClient, type ClientOptions } from './api-client.js';
import type { Attachment } from './multipart.js';
import { networkTransport } from './network-transport.js';
import { route } from './route.js';

const POLL_MS = 500;
const RECONNECT_MS = 1000;

/** The routes that programs use most, with the server's own types. `api` reaches every other. */
export class IndexLedger {
  constructor(readonly api: ApiClient) {}

  static connect(server: string | Transport, options: ClientOptions = {}): IndexLedger {
    return new IndexLedger(new ApiClient(typeof server === 'string' ? networkTransport(server) : server, options));
  }

  /** The same with other options, such as one command's idempotency key. */
  with(options: ClientOptions): IndexLedger {
    return new IndexLedger(this.api.with(options));
  }

  ledger(): Promise<LedgerView> {
    return this.api.get('ledger');
  }

  me(): Promise<MeView> {
    return this.api.get('me');
  }

  import(kind: FactKind, files: readonly Attachment[], request: ImportRequest = {}): Promise<ImportReply> {
    return this.api.post(route`imports/${kind}`, request, files);
  }

  retract(request: RetractRequest): Promise<RetractReply> {
    return this.api.post('retractions', request);
  }

  close(request: CloseRequest = {}): Promise<CloseReply> {
    return this.api.post('closes', request);
  }

  indexes(query: IndexesQuery = {}): Promise<IndexView[]> {
    return this.api.get('indexes', query);
  }

  levels(index: string, query: LevelsQuery = {}): Promise<LevelView[]> {
    return this.api.get(route`indexes/${index}/levels`, query);
  }

  state(index: string, query: StateQuery = {}): Promise<StateView> {
    return this.api.get(route`indexes/${index}/state`, query);
  }

  intraday(index: string, query: IntradayQuery = {}): Promise<IntradayView[]> {
    return this.api.get(route`indexes/${index}/intraday`, query);
  }

  /** The latest intraday level, or those after a position, and then each new one. It throws if the server goes away. */
  async *follow(index: string, after?: number): AsyncGenerator<IntradayView> {
    for (; ; await sleep(RECONNECT_MS)) {
      const { body } = await this.api.download(route`indexes/${index}/intraday/stream`, { after });
      try {
        for await (const line of createInterface({ input: body })) {
          if (!line.startsWith('data: ')) continue;
          const level = JSON.parse(line.slice('data: '.length)) as IntradayView;
          after = level.position;
          yield level;
        }
      } finally {
        body.destroy();
      }
    }
  }

  notices(query: NoticesQuery = {}): Promise<NoticeView[]> {
    return this.api.get('notices', query);
  }

  changes(query: ChangesQuery = {}): Promise<ChangeSummaryView[]> {
    return this.api.get('changes', query);
  }

  change(id: string, query: AsOfQuery = {}): Promise<ChangeView> {
    return this.api.get(route`changes/${id}`, query);
  }

  propose(document: Attachment, request: ProposeRequest): Promise<ChangeReply> {
    return this.api.post('changes', request, [document]);
  }

  vote(id: string, request: VoteRequest): Promise<ChangeReply> {
    return this.api.post(route`changes/${id}/votes`, request);
  }

  cases(query: CasesQuery = {}): Promise<CaseSummary[]> {
    return this.api.get('cases', query);
  }

  case(id: string, query: CaseQuery = {}): Promise<CaseView> {
    return this.api.get(route`cases/${id}`, query);
  }

  report(request: ReportRequest, attachments?: readonly Attachment[]): Promise<CaseReply> {
    return this.api.post('cases', request, attachments);
  }

  decide(id: string, request: DecideRequest): Promise<DecideReply> {
    return this.api.post(route`cases/${id}/decision`, request);
  }

  events(query: EventsQuery = {}): Promise<EventView[]> {
    return this.api.get('events', query);
  }

  checkpoint(): Promise<CheckpointView> {
    return this.api.get('checkpoint');
  }

  verify(request: VerifyRequest = {}): Promise<VerifyReply> {
    return this.api.post('verifications', request);
  }

  startVerification(request: VerifyRequest = {}): Promise<JobView> {
    return this.api.post('jobs/verifications', request);
  }

  startReplay(request: ReplayRequest): Promise<JobView> {
    return this.api.post('jobs/replays', request);
  }

  /** Resolves once the job is done, has failed or is cancelled. */
  async waitFor(id: string, onProgress?: (job: JobView) => void): Promise<JobView> {
    for (; ; await sleep(POLL_MS)) {
      const job = await this.api.get<JobView>(route`jobs/${id}`);
      if (job.finishedAt !== null) return job;
      onProgress?.(job);
    }
  }

  cancel(id: string): Promise<JobView> {
    return this.api.post(route`jobs/${id}/cancellation`);
  }
}
