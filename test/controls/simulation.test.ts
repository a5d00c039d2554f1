// One person holds every role that can be held together, and any account whose invitation is shown to them. They call
// every write route with plausible requests. Nobody else acts, so the index must stay as its source's files make it.
import { Random } from '../../src/modules/demo/market/random.js';
import { PASSWORD } from '../support/governed-ledger.js';
import { FRI, methodology, MON, NEXT_MON, THU, TUE, WED } from '../support/small-market.js';
import { routesOf } from './api-description.js';
import { file, liveIndex, reason, TODAY } from './live-index.js';

const CLOSES = { A: [100, 102, 104, 106, 108, 110], B: [50, 50, 51, 51, 52, 52] };
const DAYS = [MON, TUE, WED, THU, FRI, NEXT_MON];
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const LAX_POLICY = [{ name: 'policy.yaml', content: 'controls: { confirmImports: false }' }];
const COLLEAGUES = ['board-1', 'board-2', 'board-3', 'committee', 'operator', 'secretary', 'feed'];

/** The route whose reply gives the id that a route's path takes. */
const ID_FROM = {
  tokens: 'token',
  'access-requests': 'access',
  changes: 'change',
  judgements: 'judgement',
  overrides: 'override',
  cases: 'case',
  approvals: '',
  entitlements: 'entitlement',
  feedback: 'feedback',
  complaints: 'complaint',
};

function requests(random, known) {
  const day = () => random.pick(DAYS);
  const security = () => random.pick(['A', 'B']);
  const account = () => random.pick([...COLLEAGUES, ...known.accounts, ...known.accounts]);
  const idOf = (kind) => {
    const ids = known.ids.filter((id) => id.startsWith(kind));
    return (random.chance(0.5) ? ids.at(-1) : ids[random.below(ids.length)]) ?? 'none';
  };
  const rows = {
    prices: () => `date,security,close; ${day()},${security()},${random.pick([55, 95, 900])}`,
    shares: () => `date,security,shares; ${day()},${security()},77`,
    members: () => `date,index,security,change; ${day()},small,${security()},delete`,
    actions: () => `id,ex_date,security,type,new,old; S${random.below(9)},${day()},${security()},split,2,1`,
    calendars: () => `date,calendar,status; ${day()},weekdays,closed`,
  };
  const document = () => [{ name: 'a.yaml', content: methodology({ weighting: 'price', more: 'class: custom' }) }];
  const fields = {
    account: (path) => (path === 'accounts' ? `puppet-${known.accounts.length}` : account()),
    accounts: () => [account()],
    roles: () => random.pick([['operator'], ['admin', 'secretary']]),
    kind: (path) => (path === 'judgements' ? random.pick(['change-member', 'halt', 'suspend']) : undefined),
    products: () => ['levels'],
    expected: () => `${TODAY}T23:00:00Z`,
    subject: security,
    security,
    value: () => random.pick([55, 95]),
    date: day,
    from: (path) => (path === 'judgements' ? day() : undefined),
    until: () => '2024-06-28',
    effective: () => random.pick([TODAY, '2024-03-13', '2024-09-02']),
    through: day,
    topic: () => random.pick(['other', 'corporate-actions', 'launch']),
    index: () => 'small',
    family: () => 'small',
    exchange: () => 'weekdays',
    country: () => 'US',
    market: () => 'emerging',
    import: () => random.pick(known.imports),
    flags: () => known.flags,
    vote: () => 'for',
    opinion: () => 'for',
    remedy: () => 'restate',
    attendance: () => ['rogue', 'board-1', 'board-2'],
    for: () => ['rogue', 'board-1', 'board-2'],
    change: () => idOf('change'),
    cases: () => [idOf('case')],
    password: () => PASSWORD,
    current: () => PASSWORD,
    ticks: () => [],
  };
  const WANTED = ['import', 'for', 'through', 'urgent', 'closed', 'replace', 'from', 'current'];
  const valueOf = (path, name, schema) =>
    fields[name]?.(path) ??
    (schema.enum
      ? random.pick(schema.enum)
      : { boolean: true, array: ['text'], string: name === 'from' ? undefined : 'Some text' }[schema.type]);

  return ({ path, hasFiles, body }) => {
    const kind = random.pick(Object.keys(rows));
    const parts = {
      kind,
      account: account(),
      body: random.pick(['board', 'action-committee']),
      index: 'small',
      calendar: 'weekdays',
    };
    const [resource] = path.split('/');
    const isBallot = /votes|resolution/.test(path) && resource === 'changes' && random.chance(0.8);
    const id = resource === 'indexes' ? 'small' : isBallot ? known.proposal : idOf(ID_FROM[resource] ?? 'none');
    const given = Object.entries<any>(body?.properties ?? {}).filter(
      ([name]) => body.required?.includes(name) || (WANTED.includes(name) && random.chance(0.8)),
    );
    const files = /kind|runs/.test(path)
      ? file(`${kind}.csv`, rows[kind]())
      : path.endsWith('takeover')
        ? file('history.csv', `date,level; 2024-03-01,900; ${MON},1000`)
        : path === 'policy'
          ? LAX_POLICY
          : document();
    return [
      path.replace(/\{(\w+)\}/g, (_, name) => parts[name] ?? id),
      Object.fromEntries(given.map(([name, schema]) => [name, valueOf(path, name, schema)])),
      hasFiles ? files : undefined,
    ] as const;
  };
}

test.each((process.env.SEEDS ?? 'rogue').split(','))(
  'one person changes no level, member or rule (%s)',
  async (seed) => {
    const beforeFounding = async (enrol) => (await enrol('rogue', ['admin', 'operator', 'secretary']), ['rogue']);
    const { as, anonymous, tokens, ledger, clock } = await liveIndex(CLOSES, { controls: 'strict', beforeFounding });
    const random = new Random(seed);
    const imports = (await as('auditor').get<any[]>('imports')).map(({ id }) => id);
    const known = { ids: [], accounts: ['rogue'], flags: [], imports, proposal: '' };
    const request = requests(random, known);
    const routes = await routesOf('post');
    const succeeded = new Set();
    const refusal = (error) => expect([error.message, error.status < 500]).toEqual([error.message, true]);

    async function takeOver({ invitation }) {
      const { account } = await anonymous.post<any>('sign-in/enrolment', { invitation, password: PASSWORD });
      tokens[account] = (await anonymous.post<any>('sign-in/token', { account, password: PASSWORD })).token;
      known.accounts.push(account);
    }

    for (let round = 0; round < ROUNDS; round++) {
      clock.set(`${TODAY}T${10 + round}:00:00Z`);
      // A colleague's proposal gives them something to vote on, and to record a meeting about.
      ({ id: known.proposal } = await as('secretary').post<any>(
        'policy',
        { effective: '2024-09-02', reason },
        LAX_POLICY,
      ));
      for (const route of routes) {
        const [path, body, files] = request(route);
        // Only their other accounts take the steps that would cost them their own, and so end the simulation.
        const costsTheirOwn = /^(sign-out|me\/|accounts\/rogue)/.test(path);
        const actors = costsTheirOwn
          ? known.accounts.slice(1)
          : /confirm|votes|decision|vouch/.test(path)
            ? known.accounts
            : ['rogue'];
        for (const actor of actors) {
          if (/^(cases|changes)\/[^/]+\/(decision|votes)/.test(path))
            await as(actor).get(path.split('/', 2).join('/')).catch(refusal);
          const reply: any = await as(actor).post(path, body, files).catch(refusal);
          if (!reply) continue;
          succeeded.add(route.path);
          known.ids.push(...[reply.id, reply.approval, reply.case].filter((id) => typeof id === 'string'));
          if (reply.invitation) await takeOver(reply);
        }
      }
      known.flags = (await as('auditor').get<any>('checks')).flags.map(({ id }) => id);
    }

    const essential = [
      'imports/{kind}',
      'overrides',
      'changes',
      'changes/{id}/votes',
      'closes',
      'accounts',
      'retractions',
    ];
    expect(essential.filter((path) => !succeeded.has(path))).toEqual([]);
    ledger.api = as('auditor');
    const levels = await ledger.levels('small');
    const expected = DAYS.map((date, i) => [date, (10 * CLOSES.A[i] + 20 * CLOSES.B[i]) / 2]);
    expect(Object.keys(levels).length).toBeGreaterThan(2);
    expect(Object.entries(levels)).toEqual(expected.slice(0, Object.keys(levels).length));
    expect(await ledger.levels('small', { view: 'corrected' })).toEqual(levels);
    expect((await ledger.state('small')).constituents).toHaveLength(2);
    const adopted = (await ledger.events({ limit: 10_000 })).filter(({ type }) =>
      /^(MethodologyAdopted|PolicyAdopted|ChangeApproved)$/.test(type),
    );
    expect(adopted.map(({ type }) => type).sort()).toEqual(['ChangeApproved', 'MethodologyAdopted', 'PolicyAdopted']);
    expect((await ledger.verify()).problems).toEqual([]);
  },
);
