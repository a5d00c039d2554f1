// A governed ledger: people enrol and take tokens, the board launches an index, a review is signed off, and a case is
// decided. The tokens are stored with it, since they too must work in every later release.

const [MON, TUE, WED, THU, FRI] = ['04', '05', '06', '07', '08'].map((day) => `2024-03-${day}`);
const reason = 'For the frozen ledger';
export const password = 'a password for tests only';

const ROLES = ['operator', 'secretary', 'auditor'];
const SEATS = { 'advisory-committee': ['advisor'], 'action-committee': ['committee'], board: ['board-1', 'board-2'] };

const file = (name, text) => ({ name, content: `${text.replace(/;\s*/g, '\n')}\n` });
const closes = (date, ...figures) =>
  file('prices.csv', `date,security,close; ${figures.map((close, i) => `${date},${'ABC'[i]},${close}`).join(';')}`);

const MARKET = {
  securities: 'security,name,currency,country; A,Invented A,USD,US; B,Invented B,USD,US; C,Invented C,USD,US',
  countries: `date,country,withholding_tax; ${MON},US,0.3`,
  shares: `date,security,shares,float; ${MON},A,1000,0.8; ${MON},B,2000,1; ${MON},C,1500,1`,
  actions: `id,ex_date,security,type,amount; d1,${FRI},A,dividend,1.25`,
};

const DOCUMENT = file(
  'pair.yaml',
  `id: pair; name: Frozen pair; class: bespoke; currency: USD; calendar: weekdays; base: { date: ${MON}, level: 1000 }
   ;reviews: [{ months: [3], cutOff: { weekday: tuesday, nth: 1 }, afterClose: { weekday: wednesday, nth: 1 } }]
   ;steps: [{ step: select, by: cap, count: 2 }]`,
);

export async function people(on, tokens, controls) {
  const anonymous = on(MON, 'nobody');
  tokens.admin = (await anonymous.post('ledger', { controls })).token;
  tokens.admin = (await on(MON, 'admin').post('tokens', { account: 'admin', days: 366 })).token;
  for (const account of [...ROLES, ...Object.values(SEATS).flat()]) {
    const roles = ROLES.includes(account) ? [account] : [];
    const { invitation } = await on(MON, 'admin').post('accounts', { account, roles });
    await anonymous.post('sign-in/enrolment', { invitation, password });
    tokens[account] = (await anonymous.post('sign-in/token', { account, password, days: 366 })).token;
  }
  for (const [body, accounts] of Object.entries(SEATS)) {
    await on(MON, 'admin').post(`bodies/${body}/seats`, { accounts, chair: accounts[0], reason });
  }
}

async function launch(on) {
  for (const [kind, text] of Object.entries(MARKET))
    await on(MON).post(`imports/${kind}`, {}, [file(`${kind}.csv`, text)]);
  await on(MON).post('imports/prices', {}, [closes(MON, 100, 41.5, 52)]);
  const { id } = await on(MON, 'secretary').post('changes', { topic: 'launch', effective: MON, reason }, [DOCUMENT]);
  for (const member of SEATS.board) await on(MON, member).post(`changes/${id}/votes`, { vote: 'for' });
}

/** A close runs the review that is due, and goes no further until someone else has signed it off. */
async function close(on, day) {
  await on(day).post('closes');
  for (const { id, signedOffBy } of await on(day).get('reviews')) {
    if (!signedOffBy) await on(day, 'committee').post(`reviews/${id}/sign-off`, { comment: 'Checked.' });
  }
  await on(day).post('closes');
}

export default {
  now: `${THU}T18:00:00Z`,
  governed: true,
  async build(on, { tokens }) {
    await people(on, tokens);
    await launch(on);
    await close(on, MON);
    for (const [day, ...figures] of [
      [TUE, 101, 41.9, 55],
      [WED, 103, 42.2, 54.5],
      [THU, 102, 42, 56],
    ]) {
      await on(day).post('imports/prices', {}, [closes(day, ...figures)]);
      await close(on, day);
    }
    const { case: id } = await on(THU).post('imports/prices', {}, [closes(WED, 104.5)]);
    await on(THU, 'committee').get(`cases/${id}`);
    await on(THU, 'committee').post(`cases/${id}/decision`, { remedy: 'restate', reason });
  },
  questions: async (api) => [
    ...['price', 'total', 'net'].map((variant) => `indexes/pair/levels?variant=${variant}`),
    ...['indexes/pair/state', 'changes', 'changes/change-1', 'cases', 'cases/case-1', 'notices', 'accounts', 'seats'],
    ...['reviews', ...(await api.get('reviews')).map(({ id }) => `reviews/${id}`)],
  ],
  evidence: { index: 'pair', from: MON, to: THU },
  further: [
    { day: FRI, path: 'imports/prices', files: [closes(FRI, 101.2, 42.4, 56.3)] },
    { day: FRI, path: 'closes' },
  ],
};
