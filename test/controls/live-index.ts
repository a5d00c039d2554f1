import { governedLedger } from '../support/governed-ledger.js';
import { methodology, smallMarket, TUE } from '../support/small-market.js';
import { csv } from '../support/tables.js';

export const reason = 'For a test';
export const TODAY = '2024-03-12';

export const file = (name, rows) => [{ name, content: csv(rows) }];

/**
 * A governed ledger whose index `small` is published through Tuesday. Under strict controls its inputs come from the
 * registered source `feed`.
 */
export async function liveIndex(closes, { files = {}, more = '', ...options }: any = {}) {
  const cast = await governedLedger(`${TODAY}T09:00:00Z`, options);
  const { as, enrol, launch, ledger } = cast;
  const confirm = ({ approval }, by = 'board-1') => as(by).post<any>(`approvals/${approval}/confirmation`);
  if (options.controls) {
    await enrol('feed');
    await confirm(await as('admin').post('accounts/feed/roles', { roles: ['operator'], reason }));
    await confirm(await as('admin').post('sources/feed/registration', { reason }));
  }
  const feed = (kind, content) =>
    as(options.controls ? 'feed' : 'operator').post<any>(`imports/${kind}`, {}, [{ name: `${kind}.csv`, content }]);
  for (const [name, content] of Object.entries(smallMarket(closes, files)))
    if (name.endsWith('.csv') && content) await feed(name.slice(0, -4), content);
  await launch(files['index.yaml'] ?? methodology({ more: `class: custom\n${more}` }));
  await ledger.closeThrough(TUE);
  const close = async (through) => (await ledger.closeThrough(through)).families[0];
  const notices = (kind) => as('subscriber').get<any[]>('notices', { kind });
  return { ...cast, feed, confirm, close, notices };
}
