import type { FastifyRequest } from 'fastify';

/** The routes whose time grows with the ledger: they replay history, or run a review, or read everything. */
export const LONG_ROUTES: ReadonlySet<string> = new Set([
  'POST /api/verifications',
  'POST /api/rebuilds',
  'POST /api/closes',
  'POST /api/runs',
  'GET /api/checks',
  'GET /api/indexes/:index/upcoming',
  'POST /api/checks/acceptances',
  'GET /api/indexes/:index/files/:product',
  'POST /api/indexes/:index/reconciliations',
  'POST /api/review-previews',
  'POST /api/reviews/:id/rerun',
  'POST /api/analyses/sweep',
  'POST /api/changes/:id/analyses/sweep',
  'GET /api/indexes/:id/compliance',
  'POST /api/changes',
  'POST /api/changes/:id/amendments',
  'POST /api/reclassifications',
  'POST /api/engine',
  // The step that approves an engine calculates every published day again.
  'POST /api/changes/:id/votes',
  'POST /api/changes/:id/resolution/confirmation',
  'GET /api/cases/:id',
  'POST /api/cases/:id/decision',
  'POST /api/scenarios/:kind',
  'GET /api/indexes/:index/evidence',
  'POST /api/evidence-checks',
  'GET /api/audit-report',
  'GET /api/backup',
]);

/** Any corrected view is a replay too, from the first late fact on. */
export function isLong({ method, routeOptions, query }: FastifyRequest): boolean {
  return LONG_ROUTES.has(`${method} ${routeOptions.url}`) || (query as { view?: unknown }).view === 'corrected';
}
