import {
  type ActionTerms,
  type CorporateAction,
  describeTerms,
  isDistribution,
  sameEvent,
  sameTerms,
} from '../../actions/corporate-action.js';
import { BEGINNING, END_OF_TIME, formatDay } from '../../calendar/day.js';
import { groupBy } from '../../grouping.js';
import { sameValue, type Statement } from '../fact.js';
import type { ActionRow } from '../input-rows.js';
import { saysNothingNew, supersede } from './statements.js';
import type { Reconciliation, Staging } from './staging.js';

type StatedAction = Statement<'actions'> & { readonly value: ActionTerms };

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
    const { id: subject, ex_date: day, announced, ...terms } = input;
    this.stated.push({ kind: 'actions', day, field: '', subject, value: terms, announced, row });
  }

  async reconcile(against: Reconciliation): Promise<void> {
    const known = await against.book.facts('actions', against.knowledge);
    const current = new Map(known.map((action) => [action.subject, action]));
    const stated = this.withoutRepeats(against);
    const changed = [...stated.values()].filter((action) => {
      const before = current.get(action.subject);
      if (this.cancelled.has(action.subject)) return false;
      const outcome = !before ? 'added' : saysNothingNew(action, before) ? 'unchanged' : 'corrected';
      against.onFact?.(outcome, action, before);
      return outcome !== 'unchanged';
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

    Object.assign(against.tally, { added, corrected, unchanged: this.rows - added - corrected });
    if (against.faults.count === 0) against.writer.write(statements);
  }

  private withoutRepeats(against: Reconciliation): Map<string, StatedAction> {
    const first = new Map<string, StatedAction>();
    for (const action of this.stated) {
      for (const column of ['security', 'other'] as const) {
        const security = action.value[column];
        const isUnknown = security !== undefined && against.writer.securities.placeOf(security) === undefined;
        if (isUnknown) against.unknownSecurity(action.row, security, column);
      }
      const earlier = first.get(action.subject);
      if (!earlier) first.set(action.subject, action);
      else if (earlier.day !== action.day || !sameValue(earlier.value, action.value)) {
        const values = [describeAction(action), describeAction(earlier)] as const;
        against.conflict(action.row, earlier.row, `action ${action.subject}`, values);
      }
    }
    return first;
  }
}

async function wasEverStated(id: string, { book, knowledge }: Reconciliation): Promise<boolean> {
  const window = await book.window(['actions'], BEGINNING, END_OF_TIME);
  const sheets = book.sheets.recorded(0, knowledge.position).filter(({ kind }) => kind === 'actions');
  return sheets.some((sheet) => window.versions(sheet).some(({ subject }) => subject === id));
}

/** Two sets of terms for one event cannot both be right, and no rule can tell which is. */
function refuseRivalTerms(
  incoming: readonly StatedAction[],
  standing: readonly CorporateAction[],
  against: Reconciliation,
): void {
  const keyOf = ({ day, value }: StatedAction): string => `${day} ${value.security}`;
  const candidates = [...standing, ...incoming].filter(({ value }) => !isDistribution(value));
  const bySecurityAndDay = groupBy(candidates, keyOf);
  for (const action of incoming.filter(({ value }) => !isDistribution(value))) {
    const others = bySecurityAndDay.get(keyOf(action))!;
    const rival = others
      .slice(0, others.indexOf(action))
      .find(({ value }) => sameEvent(value, action.value) && !sameTerms(value, action.value));
    if (!rival) continue;
    const sides = `${action.subject} is a ${describeAction(action)}, but ${rival.subject} is a ${describeAction(rival)}`;
    against.fault(action.row, { cause: `${sides}; correct or cancel one of them` });
  }
}
