import { BEGINNING, type Day } from '../../base/calendar/day.js';
import { effectOf, traitsOf } from '../../facts/action-types.js';
import { type CorporateAction, isEffective, isSpinOff, isTakeover } from '../../facts/corporate-action.js';
import { FactRegister } from '../../facts/fact-register.js';
import type { Fact, FactKey } from '../../facts/fact.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import type { Screener } from '../calculation/day-runner.js';
import { type FamilyRules, hasStepsFor, type Occasion } from '../settings/family-rules.js';
import { labelKey } from '../settings/scalars.js';
import type { Labels } from '../state/cells.js';
import type { ActionScreening, DayInputs } from '../state/day-inputs.js';
import { FamilyState } from '../state/family-state.js';
import { universeOf } from './candidates/universe.js';
import { DatedFacts } from './data/dated-facts.js';
import { MarketCursor } from './data/market-cursor.js';
import { plainRules, unchangingPast } from './data/market-history.js';
import type { ReviewData } from './data/review-data.js';
import type { ReviewRules } from './data/review-rules.js';
import { isExit } from './outcomes/membership.js';
import { reviewOn } from './schedule/review-schedule.js';
import { Fields } from './step-run/fields.js';
import { type ReviewInProgress, StepRun } from './step-run/step-run.js';
import type { Step } from './step-run/step.js';
import { stepKind } from './steps/index.js';

/** A security that an action makes or changes. `origin` is the member from which the index has it. */
interface Call {
  readonly occasion: Occasion;
  readonly action: CorporateAction;
  readonly security: string;
  readonly origin: { readonly security: string; readonly labels: Labels };
}

const isReverseMerger = ({ value }: CorporateAction): boolean => traitsOf(value).isReverseMerger === true;

/** The securities that a family's steps judge because of an action, each with the member that must be held for that. */
function partiesTo(rules: FamilyRules, action: CorporateAction): [Occasion, security: string, held: string][] {
  const { value } = action;
  const { security, other } = value;
  const parties: ReturnType<typeof partiesTo> = [];
  if (isSpinOff(value)) {
    parties.push(['restructuring', security, security]);
    if (other !== undefined) parties.push(['spin-off', other, security]);
  } else if (other !== undefined && isTakeover(value)) parties.push(['restructuring', other, other]);
  else if (other !== undefined && isReverseMerger(action)) parties.push(['restructuring', other, security]);
  const findsPeers = rules.maintenance.labels.peersBy !== undefined && isReverseMerger(action);
  return parties.filter(([occasion]) => findsPeers || hasStepsFor(rules, occasion));
}

export function screensActions(rules: FamilyRules): boolean {
  const hasSteps = hasStepsFor(rules, 'spin-off') || hasStepsFor(rules, 'restructuring');
  return rules.members === 'reviewed' && (hasSteps || rules.maintenance.labels.peersBy !== undefined);
}

function callsOf({ holdings, market, pending }: FamilyState, { rules, actions, rebalances }: DayInputs): Call[] {
  const calls: Call[] = [];
  const call = (action: CorporateAction, labelsFor: (security: string) => Labels | undefined): void => {
    for (const [occasion, security, held] of partiesTo(rules, action)) {
      const labels = labelsFor(held);
      const isMember =
        occasion === 'spin-off' && holdings.get(market.slotOf(security)) && action.value.amount !== undefined;
      if (labels && !isMember) calls.push({ occasion, action, security, origin: { security: held, labels } });
    }
  };
  const asHeld = (security: string): Labels | undefined => holdings.get(market.slotOf(security))?.parts[0].cell.labels;
  const asPlaced = (security: string): Labels | undefined =>
    rebalances.flatMap(({ members }) => members.find((one) => one.security === security) ?? []).at(-1)?.parts[0].labels;
  // A joiner brings with it the companies that it has spun off since the cut-off.
  const cutOff = Math.min(...rebalances.map((rebalance) => rebalance.cutOff));
  for (const change of rebalances.length > 0 ? (pending.recent?.changes ?? []) : []) {
    if (change.kind === 'spin-off' && change.day > cutOff && !change.heldParent) call(change.action, asPlaced);
  }
  for (const { action } of pending.deferred) call(action, asHeld);
  for (const action of actions) {
    if (effectOf(action.value) !== 'dividend') call(action, (security) => asHeld(security) ?? asPlaced(security));
  }
  return calls;
}

/** The market at the previous close, after the actions that have gone ex by today. */
function marketAfterActions(state: FamilyState, inputs: DayInputs): MarketCursor {
  const rules = plainRules(inputs.rules);
  const waiting = state.pending.deferred.flatMap(({ action, isSequel }) => (isSequel ? [] : action));
  const cursor = new MarketCursor(state.marketOnly(rules));
  const nothing = { closes: [], rates: [], exits: [], members: [], decisions: [], rebalances: [], parent: undefined };
  cursor.advance({ ...inputs, ...nothing, rules, actions: [...waiting, ...inputs.actions] });
  return cursor;
}

/** The lines of the companies of some securities. */
export function linesOfCompanies(descriptions: ReviewData['descriptions'], securities: readonly string[]): Set<string> {
  const companyOf = (security: string): string => descriptions.get(security)?.value.company ?? security;
  const companies = new Set(securities.map(companyOf));
  return new Set([...securities, ...[...descriptions.keys()].filter((security) => companies.has(companyOf(security)))]);
}

/** What was public on an action's ex-date about the companies that it concerns. No price history is read. */
async function dataFor(
  facts: FactRegister,
  visibility: FactVisibility,
  { engine, rules, calendars }: DayInputs,
  cursor: MarketCursor,
  { action: { day }, security, origin }: Call,
): Promise<ReviewData> {
  const described = await facts.descriptions(day, visibility);
  const lines = linesOfCompanies(described, [security, origin.security]);
  const known = <T extends Pick<Fact, 'announced'>>(all: T[]): T[] =>
    all.filter(({ announced = day }) => announced <= day);
  const holdings = known(await facts.factsAbout('holdings', lines, visibility, day));
  const since = holdings.length > 0 ? await facts.facts('actions', visibility, holdings[0].day, day) : [];
  const methodology = rules as ReviewRules;
  return {
    engine,
    methodology: { ...methodology, universe: { ...methodology.universe, include: [], pricedWithinDays: Infinity } },
    scheduled: reviewOn(methodology, day, `screening of ${security}`),
    history: unchangingPast(cursor),
    cursor,
    calendars,
    descriptions: new Map([...described].filter(([key]) => lines.has(key))),
    actions: since.filter((action) => isEffective(action) && !isExit(action) && lines.has(action.value.security)),
    attributes: new DatedFacts(known(await facts.factsAbout('attributes', lines, visibility, day)), true),
    countries: new DatedFacts(known(await facts.facts('countries', visibility, BEGINNING, day)), true),
    holdings,
    listings: [],
  };
}

async function runSteps(data: ReviewData, { occasion, security, origin }: Call): Promise<Partial<ActionScreening>> {
  const { methodology } = data;
  const country =
    origin.labels[methodology.maintenance.labels.country[0]] ?? data.descriptions.get(origin.security)?.value.country;
  const member = { security: origin.security, weight: 0, fields: { ...origin.labels, country }, splits: {} };
  const universe = universeOf(data, new Map([[origin.security, member]]));
  const [subject, from] = [security, origin.security].map((key) => universe.find((line) => line.security === key));
  // With no price or share count there is nothing to judge yet.
  if (!subject || subject.isOut) return {};
  if (occasion === 'spin-off') subject.origin = from;
  const review: ReviewInProgress = {
    ...{ data, universe, fields: new Fields(data), figures: {}, lastFigures: {}, warnings: [], limits: [] },
    constraints: [],
    monitored: [],
    presentWeights: () => Promise.resolve(new Map()),
    parentWeights: () => Promise.resolve(new Map()),
  };
  for (const step of methodology.steps as readonly Step[]) {
    const { run, gives } = stepKind(step.step);
    // A step of a track judges only what comes from a member of that track.
    const applies =
      step.alsoFor?.includes(occasion) && (step.track === undefined || origin.labels[step.track] === 'true');
    if (applies) await run(await StepRun.begin(review, { ...step, track: undefined }, () => false), step as never);
    for (const name of gives?.(step as never) ?? []) {
      if (!applies && (name === 'country' || origin.labels[name] === undefined)) continue;
      review.fields.declare(name);
      if (!applies) for (const { fields } of universe) fields[name] ??= origin.labels[name]!;
    }
  }
  const purifiedBy = methodology.returns?.purification;
  const share = purifiedBy === undefined ? undefined : (await review.fields.find(purifiedBy, [subject]))?.(subject);
  return {
    failed: subject.decisions.findLast(() => subject.isOut)?.step,
    country: subject.fields.country === undefined ? undefined : subject.country,
    impurity: typeof share === 'number' && share >= 0 && share <= 1 ? share : undefined,
  };
}

/** Those that share the new company's value of an attribute, or else that of the member that it replaces. */
async function peersOf(
  facts: FactRegister,
  visibility: FactVisibility,
  column: string,
  call: Call,
): Promise<Set<string>> {
  const { day } = call.action;
  const stated = await facts.facts('attributes', visibility, BEGINNING, day);
  const known = stated.filter(({ field, announced = day }) => field === column && announced <= day);
  const values = new Map(known.map(({ subject, value }) => [subject, labelKey(value)]));
  const own = values.get(call.security) ?? values.get(call.origin.security);
  return new Set([...values].flatMap(([security, value]) => (value === own ? security : [])));
}

/** Runs the steps that a methodology marks for spin-offs and restructurings, on the securities that today's concern. */
export const screenActions: Screener = async (facts, visibility, state, inputs) => {
  const calls = screensActions(inputs.rules) ? callsOf(state, inputs) : [];
  if (calls.length === 0) return undefined;
  const cursor = marketAfterActions(state, inputs);
  const { peersBy } = inputs.rules.maintenance.labels;
  const screenings = new Map<string, ActionScreening>();
  for (const call of calls) {
    const { occasion, action, security } = call;
    if (screenings.get(security)?.occasion === 'spin-off') continue;
    const found = await runSteps(await dataFor(facts, visibility, inputs, cursor, call), call);
    const peers =
      peersBy !== undefined && isReverseMerger(action) ? await peersOf(facts, visibility, peersBy, call) : undefined;
    screenings.set(security, { occasion, action, ...found, peers });
  }
  return screenings;
};

/** The first ex-date on which a screening may have read one of these facts, or Infinity. They are oldest first. */
export async function firstScreeningOf(
  facts: FactRegister,
  visibility: FactVisibility,
  line: readonly FamilyRules[],
  changes: readonly FactKey[],
  lastDay: Day,
): Promise<Day> {
  if (changes.length === 0) return Infinity;
  const columns = line.map(({ maintenance }) => maintenance.labels.peersBy);
  for (const action of await facts.facts('actions', visibility, changes[0].day, lastDay)) {
    if (!isEffective(action) || !line.some((rules) => partiesTo(rules, action).length > 0)) continue;
    const { security, other = security } = action.value;
    const lines = linesOfCompanies(await facts.descriptions(action.day, visibility), [security, other]);
    const isRead = ({ kind, day, field, subject }: FactKey): boolean =>
      day <= action.day &&
      (kind === 'countries' || lines.has(subject) || (isReverseMerger(action) && columns.includes(field)));
    if (changes.some(isRead)) return action.day;
  }
  return Infinity;
}
