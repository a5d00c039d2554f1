// A week of three invented companies, in which every type of event happens once. Add an episode for each new type.

const [MON, TUE, WED, THU, FRI] = ['04', '05', '06', '07', '08'].map((day) => `2024-03-${day}`);
const NOW = '2024-04-16T09:00:00.000000Z';
const reason = 'For the frozen ledger';

const file = (name, text) => ({ name, content: `${text.replace(/;\s*/g, '\n')}\n` });
const closes = (date, ...figures) =>
  file('prices.csv', `date,security,close; ${figures.map((close, i) => `${date},${'ABC'[i]},${close}`).join(';')}`);

const head = (id) =>
  `id: ${id}; name: Frozen ${id}; currency: USD; calendar: weekdays; base: { date: ${MON}, level: 1000 }`;
const listed = (more = '') =>
  file('listed.yaml', `${head('listed')}; members: listed; intraday: { everySeconds: 15 }; ${more}`);
const reviewed = (count) =>
  file(
    'largest.yaml',
    `${head('largest')}; class: standard
     ;reviews: [{ months: [3], cutOff: { weekday: tuesday, nth: 1 }, afterClose: { weekday: wednesday, nth: 1 } }]
     ;steps: [{ step: screen, field: country, notIn: [FR], exempt: { spared: { in: [true] } } }, { step: select, by: cap, count: ${count} }]`,
  );

async function market(on) {
  await on(MON).post('runs', {}, [
    file(
      'securities.csv',
      'security,name,currency,country; A,Invented A,USD,US; B,Invented B,EUR,DE; C,Invented C,GBX,GB',
    ),
    file('countries.csv', `date,country,withholding_tax; ${MON},US,0.3; ${MON},DE,0.25; ${MON},GB,0`),
    file('fx.csv', `date,currency,per_usd; ${MON},EUR,0.92; ${MON},GBP,0.79; ${TUE},EUR,0.93; ${TUE},GBP,0.78`),
    file('shares.csv', `date,security,shares,float; ${MON},A,1000,0.8; ${MON},B,2000,1; ${MON},C,5000,0.6`),
    file('members.csv', `date,index,security,change; ${[...'ABC'].map((key) => `${MON},listed,${key},add`).join(';')}`),
    file('actions.csv', `id,ex_date,security,type,new,old,amount; a1,${TUE},A,split,2,1,; a2,${WED},B,dividend,,,0.75`),
    closes(MON, 100, 41.5, 1234),
    listed(),
    reviewed(2),
  ]);
  const history = file('history.csv', `date,level; 2024-03-01,995; ${MON},1000`);
  await on(MON).post('indexes/listed/takeover', { calculator: 'An invented calculator' }, [history]);
  await on(MON)
    .with({ idempotencyKey: 'frozen' })
    .post('profiles', { name: 'vendor', options: { decimal: ',' } });

  await on(TUE).post('intraday-levels', { ticks: [{ security: 'A', price: 50.5, time: `${TUE}T11:59:59Z` }] });
  await on(TUE).post('imports/prices', {}, [closes(TUE, 51, 41.9, 1240)]);
  await on(TUE).post('closes');
}

async function interventions(on) {
  await on(WED).post('imports/prices', {}, [closes(WED, 52, 410, 3000)]);
  const { flags } = await on(WED).get('checks');
  await on(WED).post('checks/acceptances', { flags: [flags.find(({ subject }) => subject === 'C').id], reason });
  const override = async (value) =>
    (await on(WED, 'operator').post('overrides', { kind: 'prices', subject: 'B', date: WED, value, reason })).id;
  await on(WED, 'committee').post(`overrides/${await override(4.1)}/withdrawal`, { reason });
  await on(WED, 'committee').post(`overrides/${await override(41)}/confirmation`);
  await on(WED).post('delays', { index: 'listed', expected: `${WED}T23:00:00Z`, reason });
  await on(WED).post('disruptions', { exchange: 'weekdays', date: THU, reason });
  await on(THU).post('imports/prices', {}, [closes(THU, 53, 41.2, 2990)]);
  await on(THU).post('closes');

  const judgement = { kind: 'other', subject: 'C', what: 'It stays in', why: reason, until: '2024-04-01' };
  const { id } = await on(THU, 'operator').post('judgements', judgement);
  await on(THU, 'committee').post(`judgements/${id}/confirmation`);
  await on(THU, 'committee').post(`judgements/${id}/withdrawal`, { reason });
}

async function cases(on) {
  const api = on(FRI);
  const { case: first } = await api.post('imports/prices', {}, [closes(TUE, 55, 42.9)]);
  const { id: second } = await api.post(`cases/${first}/split`, { subjects: ['B'], reason });
  await api.post(`cases/${first}/merge`, { cases: [second], reason });
  await api.post(`cases/${first}/decision`, { remedy: 'prospective', reason });
  await api.post(`cases/${first}/reopening`, { reason });
  await api.post(`cases/${first}/decision`, { remedy: 'restate', reason });
  const { id: wrong } = await api.post('imports/fx', {}, [file('fx.csv', `date,currency,per_usd; ${FRI},EUR,9.3`)]);
  await api.post('retractions', { import: wrong, reason });
  await api.post('cases', { kind: 'price', description: 'A close looks high' }, [file('note.txt', 'An attachment')]);
}

async function changes(on) {
  let day = FRI;
  const step = (account, id, name, body = {}) => on(day, account).post(`changes/${id}/${name}`, body);
  const vote = async (id, choice = 'for') => {
    for (const member of ['board-1', 'board-2']) await step(member, id, 'votes', { vote: choice });
  };
  const propose = async (document, topic, effective) =>
    (await on(day, 'secretary').post('changes', { topic, effective, reason }, [document])).id;

  await step('secretary', await propose(listed('decimals: 5'), 'calculation', '2024-06-03'), 'withdrawal', { reason });
  await vote(await propose(listed('decimals: 1'), 'calculation', '2024-06-03'), 'against');

  const precise = await propose(listed('decimals: 3'), 'calculation', '2024-06-03');
  await on(day, 'secretary').post(`changes/${precise}/amendments`, { because: reason }, [listed('decimals: 4')]);
  await step('board-3', precise, 'conflicts', { reason });
  const members = ['board-1', 'board-2'];
  await step('secretary', precise, 'resolution', { attendance: members, for: members, minutes: 'Carried.' });
  await step('board-1', precise, 'resolution/confirmation');
  await step('secretary', precise, 'rescission', { reason });
  await step('board-1', precise, 'votes', { vote: 'against' });
  await step('secretary', precise, 'postponement', { effective: '2024-07-01', reason });
  await vote(precise);
  await step('secretary', precise, 'rescission', { reason });
  await vote(precise);

  const wider = await propose(reviewed(3), 'construction', '2024-09-02');
  await step('secretary', wider, 'analyses/turnover', { first: 'largest', second: 'listed' });
  const advice = { opinion: 'for', comment: 'Sound.' };
  await step('advisor', wider, 'advice', advice);
  await step('secretary', wider, 'consultation', { questions: ['Three members?'], audience: ['All users'] });
  await vote(wider);
  const response = { respondent: 'Invented Fund', contact: 'desk@fund.example', answers: ['Yes.'], confidential: true };
  await step('secretary', wider, 'responses', response);
  day = '2024-04-15';
  await step('secretary', wider, 'summary', { summary: 'One response, in favour.' });
  await step('advisor', wider, 'advice', advice);
  await vote(wider);
  await vote((await on(day, 'secretary').post('cessations', { family: 'listed', effective: '2024-12-02', reason })).id);

  const secretary = on(day, 'secretary');
  await secretary.post('indexes/largest/compliance/exceptions', { security: 'C', until: '2024-06-28', reason });
  await on(day).post('indexes/largest/compliance/removals', { security: 'A', reason });
  await secretary.post('methodology-reviews', { family: 'largest', findings: 'It measures what it should.' });
  const { id: feedback } = await secretary.post('feedback', { change: wider, text: 'Three is too many.' });
  await on(day, 'board-1').post(`feedback/${feedback}/conclusion`, { conclusion: 'The change stands.' });
  const { id: complaint } = await secretary.post('complaints', {
    text: 'A level was late.',
    contact: 'desk@fund.example',
  });
  await on(day, 'committee').post(`complaints/${complaint}/resolution`, { outcome: 'upheld', reason });
}

async function people(on) {
  const [admin, chair] = ['admin', 'board-1'].map((account) => on('2024-04-15', account));
  const request = async (path, body, answer, reply = {}) =>
    chair.post(`access-requests/${(await admin.post(path, { ...body, reason })).id}/${answer}`, reply);
  await admin.post('accounts', { account: 'advisor-2', roles: [] });
  await admin.post('accounts/advisor-2/roles', { roles: ['operator'], reason });
  await request('bodies/board/seats', { accounts: ['advisor-2'] }, 'refusal', { reason });
  await request('bodies/advisory-committee/seats', { accounts: ['advisor-2'] }, 'confirmation');
  await request('bodies/advisory-committee/departures', { account: 'advisor-2' }, 'confirmation');
  await request('accounts/advisor-2/resets', {}, 'confirmation');
  await admin.post('accounts/advisor-2/closure', { reason });
  await admin.post('keys', { reason });
}

/** No route leads to these two events without an identity provider, or the whole demo. */
async function unrouted(on, { application: { nest }, load }) {
  const { SingleSignOn } = await load('single-sign-on.js');
  const { Ledger } = await load('ledger/ledger.js');
  await nest
    .get(SingleSignOn)
    .admit({ sub: '1', iat: 1_713_000_000, preferred_username: 'auditor-2', groups: ['audit'] });
  const events = [{ type: 'DemoBuilt', stream: 'demo', data: {} }];
  await nest
    .get(Ledger)
    .transact({ actor: 'operator', now: NOW }, { name: 'demo', content: null }, async () => ({ events }));
}

const QUESTIONS = [
  ...['listed', 'largest'].flatMap((index) => [
    ...['price', 'total', 'net'].map((variant) => `indexes/${index}/levels?variant=${variant}`),
    `indexes/${index}/levels?currency=EUR&view=corrected`,
    `indexes/${index}/levels?knownAt=${THU}`,
    `indexes/${index}/state`,
  ]),
  'indexes/listed/intraday',
  ...['cases', 'changes', 'reviews', 'notices', 'imports', 'overrides', 'judgements', 'accounts', 'seats'].map(
    (list) => `${list}${list === 'reviews' ? '' : '?asOf=2024-04-16'}`,
  ),
];

export default {
  now: NOW,
  environment: { OIDC_ISSUER: 'https://id.example', OIDC_AUDIENCE: 'api', OIDC_ROLES: 'audit=auditor' },
  async build(on, tools) {
    for (const episode of [market, interventions, cases, changes, people, unrouted]) await episode(on, tools);
  },
  questions: QUESTIONS,
  evidence: { index: 'largest', from: MON, to: THU },
  further: [
    { day: '2024-04-16', path: 'imports/prices', files: [closes(FRI, 54, 41, 3010)] },
    { day: '2024-04-16', path: 'closes' },
  ],
};
