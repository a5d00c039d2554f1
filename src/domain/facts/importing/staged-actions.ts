import { BEGINNING, END_OF_TIME, formatDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { FAULTS_SHOWN } from '../../base/refusal.js';
import { madeActionId } from '../action-id.js';
import { areRivals } from '../action-terms.js';
import { traitsOf } from '../action-types.js';
import { type CorporateAction, describeTerms, isDistribution } from '../corporate-action.js';
import { sameValue, type Statement } from '../fact.js';
import type { ActionRow } from '../input-rows.js';
import { asCorrection, compareStages, isOldNews, type StatedAction, statedAction } from '../life-cycle.js';
import type { Reconciliation, Staging } from './staging.js';
import { saysNothingNew, supersede } from './statements.js';

function describeAction({ value, day }: StatedAction): string {
  return `${describeTerms(value)} of ${value.security} on ${formatDay(day)}`;
}

/** An action's key is its id alone, so its date can be corrected, and a `cancel` row needs no more than the id. */
export class StagedActions implements Staging<'actions'> {
  private readonly stated: StatedAction[] = [];
  private readonly cancelled = new Map<string, Pick<Statement, 'row' | 'announced'>>();
  private rows = 0;

  add(input: ActionRow, row: number): void {
    this.rows++;
    if (input.type === 'cancel') return void this.cancelled.set(input.id, { row, announced: input.announced });
    this.stated.push(statedAction(input, row));
  }

  async reconcile(against: Reconciliation): Promise<void> {
    const known = await against.facts.facts('actions', against.knowledge);
    const current = new Map(known.map((action) => [action.subject, action]));
    const stated = this.withoutRepeats(against);
    const changed = [...stated.values()].flatMap((given) => {
      const before = current.get(given.subject);
      if (this.cancelled.has(given.subject)) return [];
      if (before && before.value.security !== given.value.security) {
        const sides = `action ${given.subject} is known as a ${describeAction(before)}, but here it is ${given.value.security}'s`;
        const cause = `${sides}. Give each action an id of its own, or no id, so that one is made. To move this one, cancel it first`;
        against.fault(given.row, { column: 'id', value: given.subject, cause });
      }
      const action = before ? asCorrection(given, before) : given;
      const isKnown = before && (saysNothingNew(action, before) || isOldNews(action, before));
      const outcome = !before ? 'added' : isKnown ? 'unchanged' : 'corrected';
      if (outcome === 'corrected' && action.value.status === 'announced' && before!.value.status === undefined) {
        const sides = `it is a ${describeAction(action)} here, but is confirmed as a ${describeAction(before!)}`;
        against.fault(action.row, { column: 'status', cause: `${sides}; to reopen it, give the status revised` });
      }
      against.onFact?.(outcome, action, before);
      return isKnown ? [] : [action];
    });
    const statements = changed.flatMap((action) => supersede(current.get(action.subject), action, action));
    const added = changed.filter(({ subject }) => !current.has(subject)).length;
    let corrected = changed.length - added;

    for (const [id, cancel] of this.cancelled) {
      if (current.has(id)) {
        statements.push(...supersede(current.get(id), undefined, cancel));
        against.onFact?.('corrected', { ...current.get(id)!, ...cancel, value: null }, current.get(id));
        corrected++;
      } else if (!stated.has(id) && !(await wasEverStated(id, against))) {
        against.fault(cancel.row, { column: 'id', value: id, cause: `there is no action "${id}" to cancel` });
      }
    }
    const replaced = new Set([...this.cancelled.keys(), ...changed.map(({ subject }) => subject)]);
    refuseRivalTerms(
      changed,
      known.filter(({ subject }) => !replaced.has(subject)),
      against,
    );

    warnOfTwins(
      changed.filter(({ subject }) => !current.has(subject)),
      known.filter(({ subject }) => !replaced.has(subject)),
      against,
    );
    Object.assign(against.tally, { added, corrected, unchanged: this.rows - added - corrected });
    if (against.faults.count === 0) against.writer.write(statements);
  }

  /** Of several rows for one action, the latest stage of its life counts. */
  private withoutRepeats(against: Reconciliation): Map<string, StatedAction> {
    const first = new Map<string, StatedAction>();
    for (const action of this.stated) {
      for (const column of ['security', 'other'] as const) {
        const security = action.value[column];
        const isUnknown = security !== undefined && against.writer.securities.placeOf(security) === undefined;
        if (isUnknown) against.unknownSecurity(action.row, security, column);
      }
      const earlier = first.get(action.subject);
      const hasStages = earlier && (earlier.value.status ?? action.value.status) !== undefined;
      const order = hasStages ? compareStages(action, earlier) : 0;
      if (!earlier || order > 0) first.set(action.subject, action);
      else if (order === 0 && (earlier.day !== action.day || !sameValue(earlier.value, action.value))) {
        const values = [describeAction(action), describeAction(earlier)] as const;
        const advice = hasMadeId(action)
          ? '. If both are real, build their ids from several columns with --map id=COLUMN+COLUMN'
          : '';
        against.conflict(action.row, earlier.row, `action ${action.subject}`, values, advice);
      }
    }
    return first;
  }
}

function hasMadeId({ subject, value, day }: StatedAction): boolean {
  return subject === madeActionId(value.security, value.type, day);
}

/** A vendor moves an ex-date by a few days at most. */
const TWIN_DAYS = 7;

/** A made id changes with the ex-date, and differs from a vendor's own. So one action can come in twice. */
function warnOfTwins(
  added: readonly StatedAction[],
  standing: readonly CorporateAction[],
  against: Reconciliation,
): void {
  if (added.length === 0) return;
  const bySecurity = groupBy(standing, ({ value }) => value.security);
  const twins = added.flatMap((action) => {
    const twin = bySecurity
      .get(action.value.security)
      ?.find(
        (other) =>
          other.value.type === action.value.type &&
          Math.abs(other.day - action.day) <= TWIN_DAYS &&
          (hasMadeId(action) || hasMadeId(other)),
      );
    return twin
      ? `${action.subject} may repeat ${twin.subject}, a ${describeAction(twin)}. If it does, cancel one of them.`
      : [];
  });
  against.warnings.push(...twins.slice(0, FAULTS_SHOWN));
  if (twins.length > FAULTS_SHOWN)
    against.warnings.push(`${twins.length - FAULTS_SHOWN} more actions may repeat known ones.`);
}

async function wasEverStated(id: string, { facts, knowledge }: Reconciliation): Promise<boolean> {
  const window = await facts.window(['actions'], BEGINNING, END_OF_TIME);
  const batches = facts.batches.recorded(0, knowledge.position).filter(({ kind }) => kind === 'actions');
  return batches.some((batch) => window.versions(batch).some(({ subject }) => subject === id));
}

/** Two sets of terms for one event cannot both be right, and no rule can tell which is. */
function refuseRivalTerms(
  incoming: readonly StatedAction[],
  standing: readonly CorporateAction[],
  against: Reconciliation,
): void {
  const isEvent = ({ value }: StatedAction): boolean => !isDistribution(value) || !!traitsOf(value).offersStock;
  const candidates = [...standing, ...incoming].filter(isEvent);
  const order = new Map(candidates.map((action, i) => [action, i]));
  const bySecurityAndDay = groupBy(candidates, ({ day, value }) => `${day} ${value.security}`);
  for (const action of incoming.filter(isEvent)) {
    const rival = [action.value.security, action.value.other]
      .flatMap((security) => bySecurityAndDay.get(`${action.day} ${security}`) ?? [])
      .find((other) => order.get(other)! < order.get(action)! && areRivals(other.value, action.value));
    if (!rival) continue;
    const sides = `${action.subject} is a ${describeAction(action)}, but ${rival.subject} is a ${describeAction(rival)}`;
    against.fault(action.row, { cause: `${sides}; correct or cancel one of them` });
  }
}
