import { catalogCalendars } from '../../src/catalog/calendars.js';
import { People } from '../../src/domain/access/people.js';
import { addMonths, formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { TradingCalendar } from '../../src/domain/base/calendar/trading-calendar.js';
import { adoptionEvent } from '../../src/domain/engine/methodology/adoption.js';
import { FamilyRegister } from '../../src/domain/engine/methodology/family-register.js';
import { METHODOLOGY_EVENT_TYPES } from '../../src/domain/engine/methodology/methodology-events.js';
import { parseMethodology } from '../../src/domain/engine/methodology/parse-methodology.js';
import { ENGINE_VERSION } from '../../src/domain/engine/versions.js';
import { EngineSchedule } from '../../src/domain/record/engine-register.js';
import { Changes } from '../../src/domain/workflows/governance/changes/change.js';
import { CHANGE_EVENT_TYPES } from '../../src/domain/workflows/governance/changes/change-events.js';
import { amended, amendedProposal } from '../../src/domain/workflows/governance/changes/decide-amendment.js';
import { decideResponse, decideSummary } from '../../src/domain/workflows/governance/changes/decide-consultation.js';
import { proposalOf, proposed } from '../../src/domain/workflows/governance/changes/decide-proposal.js';
import { decideStep } from '../../src/domain/workflows/governance/changes/decide-step.js';
import { FIRST_POLICY, policyEvent } from '../../src/domain/workflows/governance/changes/policy.js';
import { waitingFor } from '../../src/domain/workflows/governance/changes/waiting.js';

export const TODAY = '2024-03-01';
export const LATER = '2024-09-02';

const WEEKDAYS = new TradingCalendar(catalogCalendars().find(({ id }) => id === 'weekdays'));

/** A reviewed index with one screen. Any setting can be replaced. */
export function rules({ minimum = 100, ...settings }: any = {}): any {
  const document = {
    ...{ id: 'toy', name: 'Toy', currency: 'USD', calendar: 'weekdays', base: { date: '2023-01-02', level: 1000 } },
    reviews: [{ months: [6], cutOff: { day: 3 }, afterClose: { day: 20 } }],
    steps: [{ id: 'size', step: 'screen', field: 'cap', atLeast: minimum }],
    ...settings,
  };
  return parseMethodology(JSON.stringify(document), { file: 'toy.yaml', calendars: ['weekdays'], requireClass: false });
}

/** Governance with no database: a sandbox's people, the first policy, and the events that the decisions give. */
export class Chamber {
  readonly events = [];
  readonly people = People.ofSandbox();
  readonly register = new FamilyRegister();
  readonly changes = new Changes();
  readonly policies = [];
  today = parseDay(TODAY);
  published = parseDay('2024-02-29');

  /** Given these indexes, launched and published through February. */
  constructor(...launched) {
    this.append('admin', [policyEvent({ version: 1, effective: '2023-01-02', policy: FIRST_POLICY, proposal: null })]);
    for (const methodology of launched) {
      this.append('admin', [adoptionEvent({ methodology, today: parseDay('2023-01-02'), proposal: null })]);
    }
  }

  append(actor, events) {
    for (const event of JSON.parse(JSON.stringify(events))) {
      const position = this.events.length + 1;
      const recordedAt = `${formatDay(this.today)}T09:00:00.${String(position).padStart(6, '0')}Z`;
      const recorded = { ...event, actor, position, recordedAt };
      this.events.push(recorded);
      if (CHANGE_EVENT_TYPES.includes(event.type)) this.changes.record(recorded);
      else if (METHODOLOGY_EVENT_TYPES.includes(event.type)) this.register.record(recorded);
      else if (event.type === 'PolicyAdopted') this.policies.push(event.data);
      else this.people.record(recorded);
    }
    return events.map(({ type }) => type);
  }

  context(actor = 'secretary'): any {
    const { today, people, policies } = this;
    const [families, changes] = [this.register.families(Infinity), this.changes.byId];
    const lastPublished = (id) => (families.some((family) => family.id === id) ? this.published : undefined);
    return {
      actor,
      today,
      people,
      policies,
      engines: new EngineSchedule(ENGINE_VERSION),
      hasPublishedWith: () => false,
      families,
      changes,
      lastPublished,
      calendars: () => WEEKDAYS,
    };
  }

  change(id) {
    return this.changes.byId.get(id);
  }

  family(id = 'toy') {
    return this.register.family(id, Infinity);
  }

  /** `what` is a methodology, or any other subject. */
  propose(what, { by = 'secretary', ...terms }: any = {}) {
    const submission = {
      topic: 'other',
      origin: 'internal',
      reason: 'A reason',
      effective: LATER,
      ...terms,
      subject: subjectOf(what),
    };
    const event = proposed(this.context(by), proposalOf(this.context(by), submission), 'impact');
    this.append(by, [event]);
    return event.data.change;
  }

  amend(id, { by = 'secretary', to = undefined, ...terms }: any) {
    const [context, change] = [this.context(by), this.change(id)];
    const proposal = amendedProposal(context, change, { ...terms, subject: to && subjectOf(to) });
    return this.append(by, [amended(context, change, proposal, 'impact', 'Second thoughts')]);
  }

  step(actor, id, type, fields = {}) {
    return this.append(actor, decideStep(this.context(actor), this.change(id), { type, ...fields } as any));
  }

  vote(actor, id, inFavour = true, fields = {}) {
    return this.step(actor, id, 'vote', { inFavour, ...fields });
  }

  carry(id) {
    this.vote('board-1', id);
    return this.vote('board-2', id);
  }

  advise(id) {
    return this.step('advisor', id, 'advise', { supports: true, comment: 'Sound' });
  }

  draft(id, fields = {}) {
    return this.step('secretary', id, 'draft-consultation', { questions: ['Agreed?'], audience: ['users'], ...fields });
  }

  respond(id, response = {}) {
    const named = { confidential: false, contact: 'entry', respondent: 'Open Fund', answers: ['Yes'] };
    return this.append('secretary', decideResponse(this.context(), this.change(id), { ...named, ...response }, 1));
  }

  summarise(id, summary = 'All agreed', secrets = []) {
    return this.append('secretary', decideSummary(this.context(), this.change(id), summary, secrets));
  }

  /** Takes a consultation from its questions to its summary. */
  consult(id) {
    this.draft(id);
    this.carry(id);
    this.today += 29;
    this.summarise(id);
  }

  seat(account, body = 'board') {
    this.append('admin', [
      { type: 'AccountOpened', data: { account, name: account, roles: [] } },
      { type: 'SeatTaken', data: { body, account, from: '2024-01-01', chair: false } },
    ]);
  }

  waits(id) {
    return waitingFor(this.context(), this.change(id)).map(({ step, from }) => `${step}: ${from.join(' ')}`);
  }

  inMonths(months) {
    return formatDay(addMonths(this.today, months));
  }
}

function subjectOf(what) {
  return what.kind ? what : { kind: 'methodology', family: what.id, methodology: what };
}

/** The code of the refusal that an action meets. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error.name !== 'Refusal') throw error;
    return error.code;
  }
  return 'none';
}
