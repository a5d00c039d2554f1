// The release's `late-dividend` ledger moves to engine 2 and restates the difference. Engine 2 then books a late
// dividend and a late exit price of its own.
import { fileURLToPath } from 'node:url';
import { closing, importing, levelsInEveryVariant, send } from './market-inputs.mjs';

const BACKUP = fileURLToPath(new URL('../../fixtures/frozen/fba429f/late-dividend/backup.jsonl.gz', import.meta.url));
const TODAY = '2024-03-18';
const reason = 'For the frozen ledger';

const closes = (date) =>
  Object.entries({ A: 170, B: 128, C: 121 }).map(([security, close]) => ({ date, security, close }));
const day = (date, ...late) => [
  ...late.map((action) => importing(date, 'actions', [action])),
  importing(date, 'prices', closes(date)),
  closing(date),
];

async function build(on) {
  await on(TODAY).post('restorations', {}, [{ name: 'backup.jsonl.gz', path: BACKUP }]);
  await on(TODAY).post('keys', { reason });
  const { id } = await on(TODAY, 'secretary').post('engine', { effective: '2024-03-20', reason, urgent: reason });
  for (const member of ['board-1', 'board-2']) await on(TODAY, member).post(`changes/${id}/votes`, { vote: 'for' });
  await send(on, ...day('2024-03-19'), ...day('2024-03-20'));
  await on('2024-03-20', 'committee').post('cases/case-3/decision', { remedy: 'restate', reason });
  await send(
    on,
    ...day('2024-03-21', { id: 'dividend-d', ex_date: '2024-03-06', security: 'D', type: 'dividend', amount: 4 }),
  );
}

export default {
  now: '2024-03-21T18:00:00.000000Z',
  build,
  questions: [
    ...['cut', 'cut-us', 'cut-gb'].flatMap((index) => [...levelsInEveryVariant(index), `indexes/${index}/state`]),
    'indexes/cut/levels?variant=total&knownAt=2024-03-19',
    'indexes/cut/files/changes?type=json',
    'changes/change-1',
    'cases',
    'cases/case-3',
  ],
  evidence: { index: 'cut', from: '2024-03-12', to: '2024-03-21' },
  further: day('2024-03-22', { id: 'delete-k', ex_date: '2024-03-08', security: 'K', type: 'delete', amount: 5 }),
};
