// A governed ledger under strict controls: a registered source, commands that wait, custody, and a restricted index.
import { password, people } from './governed.mjs';
import { closing, importing, levelsInEveryVariant, methodology, send } from './market-inputs.mjs';

const [MON, TUE, WED, THU] = ['04', '05', '06', '07'].map((day) => `2024-03-${day}`);
const reason = 'For the frozen ledger';

const rowsOf = (more) => ['A', 'B'].map((security, i) => ({ security, ...more(i) }));
const closes = (date, ...figures) =>
  importing(
    date,
    'prices',
    rowsOf((i) => ({ date, close: figures[i] })),
  );
const fed = (request) => ({ ...request, as: 'feed' });

async function accounts(on, tokens, confirm) {
  const admin = () => on(MON, 'admin');
  for (const [account, roles] of Object.entries({ feed: ['operator'], client: ['subscriber'] })) {
    await confirm(MON, await admin().post('accounts', { account, roles }));
    const { invitation } = await admin().post(`accounts/${account}/invitations`, { reason });
    await on(MON, 'nobody').post('sign-in/enrolment', { invitation, password });
    tokens[account] = (await on(MON, 'nobody').post('sign-in/token', { account, password, days: 366 })).token;
  }
  await on(MON, 'secretary').post('accounts/client/vouching', { reason });
  for (const step of ['registration', 'deregistration', 'registration']) {
    const reply = await admin().post(`sources/feed/${step}`, { reason });
    if (reply.approval) await confirm(MON, reply);
  }
}

export default {
  now: `${WED}T18:00:00Z`,
  governed: true,
  async build(on, { tokens }) {
    const confirm = (day, { approval }) => on(day, 'board-1').post(`approvals/${approval}/confirmation`);
    await people(on, tokens, 'strict');
    await accounts(on, tokens, confirm);
    const market = [
      importing(
        MON,
        'securities',
        rowsOf((i) => ({ name: `Invented ${i}`, currency: 'USD', country: 'US' })),
      ),
      importing(
        MON,
        'shares',
        rowsOf((i) => ({ date: MON, shares: 1000 * (i + 1) })),
      ),
      importing(
        MON,
        'members',
        rowsOf(() => ({ date: MON, index: 'private', change: 'add' })),
      ),
      closes(MON, 100, 41.5),
    ];
    await send(on, ...market.map(fed));
    const base = { date: MON, level: 1000 };
    const document = methodology('private', { class: 'custom', distribution: 'entitled', members: 'listed', base });
    const { id } = await on(MON, 'secretary').post('changes', { topic: 'launch', effective: MON, reason }, [document]);
    for (const member of ['board-1', 'board-2']) await on(MON, member).post(`changes/${id}/votes`, { vote: 'for' });

    const grant = (products) =>
      on(MON, 'admin').post('entitlements', { account: 'client', index: 'private', products });
    await on(MON, 'admin').post(`entitlements/${(await grant(['closing'])).id}/revocation`, { reason });
    await grant(['levels']);

    const mistaken = await send(on, closes(TUE, 1, 1));
    await on(TUE, 'board-1').post(`approvals/${mistaken.approval}/refusal`, { reason });
    await confirm(TUE, await send(on, closes(TUE, 101, 41.9)));
    await send(on, closing(TUE), fed(importing(WED, 'prices', [{ date: WED, security: 'A', close: 103 }])));
    const flags = [`${WED}:carried-weight:private`];
    await confirm(WED, await on(WED).post('checks/acceptances', { flags, reason }));
    await send(on, closing(WED), closes(WED, 104, 42));
  },
  questions: async () => [...levelsInEveryVariant('private'), 'approvals', 'entitlements', 'accounts'],
  evidence: { index: 'private', from: MON, to: WED },
  further: [fed(closes(THU, 102, 42)), closing(THU)],
};
