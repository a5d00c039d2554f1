import { entryOf, remembered } from '../../domain/base/grouping.js';
import type { Day } from '../../domain/base/calendar/day.js';
import { madeActionId } from '../../domain/facts/action-id.js';
import type { Flaw } from '../../domain/facts/action-terms.js';
import { type ActionType, effectOf, traitsOf } from '../../domain/facts/action-types.js';
import { directionOfSplit } from '../cells/action-names.js';
import { type CellForm, CellReader } from '../cells/cell-reader.js';
import type { Layout } from '../layout/draft.js';
import { quoted } from '../source/unreadable.js';
import type { Row, Skip } from './made-row.js';
import { termsInPurpose } from './purposes.js';

const PART: CellForm = { spec: { name: 'ratio', type: 'quantity' } };
const READING_AIDS = ['multiplier', 'zone'];
/** For each file, how it words the action behind each id that was made. Two wordings are two actions, though their terms agree. */
const wordingsIn = remembered<Layout, Map<string, string>>(() => new Map());
const BETWEEN_PARTS = /\s*(?::|\/|-?for-?)\s*/i;

/** `2:1`, `2/1` and `2-for-1` are new shares for old. A lone number is new shares for one, and `5%` is 5 for 100. */
function readRatio(text: string, type: unknown, reader: CellReader): Row | Flaw {
  const flaw = (cause: string): Flaw => ({ column: 'ratio', cause: `${quoted(text)} ${cause}` });
  const written = isBonus(type) && text.endsWith('%') ? [text.slice(0, -1), '100'] : text.split(BETWEEN_PARTS);
  const parts = written.map((part) => reader.read(part, PART));
  const [given, held = 1] = parts as number[];
  if (parts.length > 2 || !parts.every((part) => typeof part === 'number') || held === 0)
    return flaw('is not a ratio such as 2:1, 1/10, 3-for-2 or 1.5');
  if (given === 0 || (parts.length === 1 && given === 1 && !takesRatio(type))) return {};
  if (isBonus(type) && parts.length === 1)
    return flaw('may or may not count the shares already held. Write the free shares for those held, as 1:20 or 5%');
  return { new: given, old: held };
}

function isBonus(type: unknown): boolean {
  return type !== undefined && effectOf({ type: type as ActionType }) === 'bonus';
}

function takesRatio(type: unknown): boolean {
  return traitsOf({ type: type as ActionType }).needs?.includes('new') ?? false;
}

function isFlaw(made: Row | Flaw): made is Flaw & Row {
  return 'cause' in made;
}

/** The actions that a vendor's record states, each with a type, terms and an id. `typeName` is the type as it was written. */
export function actionsIn(
  { ratio, purpose, ...record }: Row,
  layout: Layout,
  typeName: string,
  reader: CellReader,
): Row[] | Skip | Flaw {
  const { impliedTypes, fields } = layout;
  if (record.type === 'cancel')
    return record.id ? [record] : { column: 'id', cause: 'a cancel needs the id of its action' };
  const hasRatio =
    ratio !== undefined &&
    record.new === undefined &&
    record.old === undefined &&
    (!fields.has('new') || takesRatio(record.type ?? 'split'));
  const terms = hasRatio ? readRatio(ratio as string, record.type ?? 'split', reader) : {};
  if (isFlaw(terms)) return terms;
  const isOldFirst = hasRatio && /\bold\W+(for\W+|to\W+)?new\b/i.test(fields.get('ratio')?.heading ?? '');
  const whole: Row = {
    ...record,
    ...(isOldFirst && /\d\s*[:/]\s*\d/.test(ratio as string)
      ? { new: (terms as Row).old, old: (terms as Row).new }
      : terms),
  };
  if (record.new !== undefined && /\bto\b/i.test(fields.get('new')?.heading ?? '') && isBonus(record.type))
    return {
      column: 'new',
      cause: 'a stock dividend from and to may or may not count the shares already held. Give the free shares as "new"',
    };
  const { amount, currency, sign, pay_date, new: given, old, ...shared } = whole;
  let actions: Row[] = [whole];

  if (fields.has('purpose') && record.type === undefined) {
    const stated = purpose === undefined ? undefined : termsInPurpose(purpose as string);
    if (!stated) {
      const cause = `${quoted((purpose as string | undefined) ?? '')} is not a plain dividend, bonus or split. Leave the row out with --where, and import its terms in columns`;
      return { column: 'purpose', cause };
    }
    if (stated.length === 0) return 'noEffect';
    actions = stated.map((each) => ({ ...shared, ...each }));
  } else if (impliedTypes) {
    actions = [
      ...(given === old ? [] : [{ ...shared, type: impliedTypes.ratio, new: given, old }]),
      ...(amount ? [{ ...shared, type: impliedTypes.amount, amount, currency, sign, pay_date }] : []),
    ];
    if (actions.length === 0) return 'noAction';
  } else {
    // A table of all types often writes 0 where a term does not apply.
    const { needs = [], may = [] } = traitsOf({ type: whole.type as ActionType });
    if (amount === 0 && ![...needs, ...may].includes('amount')) whole.amount = undefined;
    const direction = whole.type === 'split' && given !== undefined ? directionOfSplit(typeName) : undefined;
    if (direction && Math.sign((given as number) - (old as number)) === -direction) {
      const cause = `a ${typeName} cannot give ${given as number} new shares for ${old as number} old. The ratio must have the new shares first`;
      return { column: hasRatio ? 'ratio' : 'new', cause };
    }
  }
  const madeId = ({ security, type, ex_date }: Row): string =>
    madeActionId(security as string, type as string, ex_date as Day);
  const wording = (purpose as string | undefined) ?? typeName;
  const seen = wordingsIn(layout);
  const twin = actions.find(
    (action) => action.id === undefined && entryOf(seen, madeId(action), () => wording) !== wording,
  );
  if (twin) {
    const both = `${quoted(seen.get(madeId(twin))!)} and ${quoted(wording)}`;
    return {
      column: 'id',
      cause: `${both} are of one type, security and ex-date. Give each an id, or put their sum in one row`,
    };
  }
  return actions.map((action) => {
    const made = madeId(action);
    const own = action.id as string | undefined;
    const id = own === undefined ? made : actions.length > 1 ? `${own}-${action.type as string}` : own;
    return Object.fromEntries(
      Object.entries({ ...action, id }).filter(([name, value]) => value !== undefined && !READING_AIDS.includes(name)),
    );
  });
}
