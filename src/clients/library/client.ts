/** `indexledger/client`: the REST API, typed. It loads neither the framework nor the database driver. */
export { ApiClient, ApiError, type ClientOptions } from '../api/api-client.js';
export { IndexLedger } from '../api/index-ledger.js';
export type { Attachment } from '../api/multipart.js';
export { route } from '../api/route.js';
export type { EventView } from '../../modules/audit/log/log.dto.js';
export type { VerifyReply } from '../../modules/audit/verification/verification.dto.js';
export type { CaseSummary, CaseView } from '../../modules/cases/case-views.dto.js';
export type { ChangeSummaryView, ChangeView } from '../../modules/governance/changes/views.dto.js';
export type { NoticeView } from '../../modules/governance/notices/notices.dto.js';
export type { IndexView, LevelView, StateView } from '../../modules/indexes/queries.dto.js';
export type { JobView } from '../../modules/jobs/jobs.dto.js';
export type { IntradayView } from '../../modules/streaming/intraday/intraday.dto.js';
