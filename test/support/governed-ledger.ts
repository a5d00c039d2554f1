import { parseInstant } from '../../src/domain/base/calendar/instant.js';
import { SCRYPT } from '../../src/modules/access/secrets.js';
import { TestLedger } from './test-ledger.js';

/** A clock that stands still until it is set. */
export class TestClock {
  constructor(private time: string) {}

  now() {
    return parseInstant(this.time);
  }

  set(time) {
    this.time = time;
  }
}

// A cast has a dozen passwords. Each hash names its own cost, so cheap ones verify in any process.
Object.assign(SCRYPT, { N: 16, p: 1 });

export const PASSWORD = 'a password for tests only';

const GRANTED = ['operator', 'secretary', 'auditor', 'subscriber'];
const SEATS = {
  'advisory-committee': ['advisor'],
  'action-committee': ['committee'],
  board: ['board-1', 'board-2', 'board-3'],
};

/**
 * A governed ledger on a test clock, with a sandbox's cast and a subscriber, each enrolled as a real person would be.
 * `as(account)` is that person's client, and the ledger's own shorthands act as the operator. Tokens last a year.
 * `beforeFounding` may enrol more people, and returns those who are to sit on every body.
 */
export async function governedLedger(time = '2024-01-02T09:00:00Z', { controls, beforeFounding }: any = {}) {
  const clock = new TestClock(time);
  const ledger = await TestLedger.open({ clock });
  const anonymous = ledger.api;
  const tokens = { admin: (await anonymous.post<any>('ledger', { controls })).token };
  const as = (account) => anonymous.with({ token: tokens[account] });
  tokens.admin = (await as('admin').post<any>('tokens', { account: 'admin', days: 366 })).token;

  async function enrol(account, roles = []) {
    const { invitation } = await as('admin').post<any>('accounts', { account, roles });
    await anonymous.post('sign-in/enrolment', { invitation, password: PASSWORD });
    tokens[account] = (await anonymous.post<any>('sign-in/token', { account, password: PASSWORD, days: 366 })).token;
  }

  await Promise.all([
    ...GRANTED.map((role) => enrol(role, [role])),
    ...Object.values(SEATS).flatMap((accounts) => accounts.map((account) => enrol(account))),
  ]);
  const alsoSeated = (await beforeFounding?.(enrol)) ?? [];
  for (const [body, members] of Object.entries(SEATS)) {
    const accounts = [...members, ...alsoSeated];
    await as('admin').post(`bodies/${body}/seats`, { accounts, chair: accounts[0], reason: 'Founding' });
  }

  /** Launches an index today, by a proposal and two votes. The document must state its class. */
  async function launch(content) {
    const terms = { topic: 'launch', effective: clock.now().slice(0, 10), reason: 'A new index' };
    const { id } = await as('secretary').post<any>('changes', terms, [{ name: 'index.yaml', content }]);
    for (const member of SEATS.board.slice(0, 2 + alsoSeated.length))
      await as(member).post(`changes/${id}/votes`, { vote: 'for' });
  }

  ledger.api = as('operator');
  return { ledger, clock, tokens, as, anonymous, enrol, launch };
}
