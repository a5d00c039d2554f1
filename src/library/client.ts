/** `indexledger/client`: the REST API, typed. It loads neither the framework nor the database driver. */
export { ApiClient, ApiError, type ClientOptions } from '../client/api-client.js';
export { IndexLedger } from '../client/index-ledger.js';
export type { Attachment } from '../client/multipart.js';
export { route } from '../client/route.js';
export type { EventView, VerifyReply } from '../audit/audit.dto.js';
export type { CaseSummary, CaseView } from '../cases/case-views.dto.js';
export type { ChangeSummaryView, ChangeView } from '../governance/changes/views.dto.js';
export type { NoticeView } from '../governance/notices/notices.dto.js';
export type { IndexView, LevelView, StateView } from '../indexes/queries.dto.js';
export type { JobView } from '../jobs/jobs.dto.js';
export type { IntradayView } from '../streaming/intraday/intraday.dto.js';
