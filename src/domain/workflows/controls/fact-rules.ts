import { BEGINNING, type Day, formatDay, parseDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import { Family } from '../../engine/methodology/family-register.js';
import { isReviewed } from '../../engine/methodology/methodology.js';
import { factStream, type MadeFacts, payloadDay } from '../../facts/fact-events.js';
import type { FactVersion } from '../../facts/fact.js';
import type { FactKind } from '../../facts/input-rows.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { CaseContext } from '../cases/case-context.js';
import { firstEffect } from '../cases/late-keys.js';
import { Judgements } from '../interventions/judgement.js';
import { noticeEvent } from '../notices/notice.js';

/** The kind of judgement under which a file may change a member of an index that follows rules. */
const CHANGE_OF_MEMBER = 'change-member';

/** The record at `head`, before the facts. */
export type Before = Pick<CaseContext, 'record' | 'head'>;

/** What some facts state, if they are of this kind. */
async function statementsOf<K extends FactKind>(
  { record, head }: Before,
  made: MadeFacts,
  kind: K,
): Promise<FactVersion<K>[]> {
  if (!made.events.some(({ stream }) => stream === factStream(kind))) return [];
  const facts = record.facts.supposing(head, made.events, made.bodies);
  const batches = facts.batches.recorded(head, head + made.events.length);
  const window = await facts.load(batches);
  return batches.flatMap((batch) => window.versions<K>(batch));
}

/** A case's correction is about days that are published. An action may be moved off such a day, or have its exit price on one. */
export async function requireAboutThePast(before: Before, made: MadeFacts): Promise<void> {
  const { record, head } = before;
  const lastOf = (family?: string): Day => record.publications.last(family ?? '', head)?.day ?? BEGINNING - 1;
  const last = Math.max(BEGINNING - 1, ...record.families.families(head).map(({ id }) => lastOf(id)));
  const actions = await statementsOf(before, made, 'actions');
  const weekdays = (await record.facts.calendars(Knowledge.at(head)))('weekdays');
  const past = new Set(
    actions.filter((one) => firstEffect(one, undefined, weekdays) <= last).map(({ subject }) => subject),
  );
  const others = made.events.flatMap(({ data }) =>
    'origin' in data && actions.length === 0 ? payloadDay(data.date) : [],
  );
  const members = await statementsOf(before, made, 'members');
  const onTime = [
    ...actions.filter(({ subject }) => !past.has(subject)).map(({ day }) => day),
    ...members.filter(({ day, field }) => day > lastOf(field)).map(({ day }) => day),
    ...others.filter((day) => day > last),
  ];
  if (onTime.length === 0) return;
  const cause = `A correction is about days that are published, and ${formatDay(Math.max(BEGINNING + 1, onTime[0]))} is not.`;
  throw new Refusal('bad-request', `${cause} An operator imports such rows. Nothing was recorded.`);
}

type MemberChange = Pick<FactVersion<'members'>, 'day' | 'subject' | 'value'>;

/** A judgement covers one change of its security, on one day, in any number of indexes. */
function requireOneChange(
  id: string,
  since: number,
  { day, subject, value }: MemberChange,
  known: readonly (MemberChange & { position: number })[],
): void {
  const other = known.find(
    (one) =>
      one.subject === subject && one.position > since && one.value !== null && (one.day !== day || one.value !== value),
  );
  if (!other) return;
  const cause = `${id} covers one change of ${subject}, and there is another on ${formatDay(other.day)}.`;
  throw new Refusal('second-person', `${cause} Record a judgement for each. Nothing was recorded.`);
}

/**
 * Outside a takeover, a file changes the members of an index that follows rules only under a confirmed judgement on each
 * security. Gives the notices of those changes.
 */
export async function requireJudgedMembers(
  before: Before,
  made: MadeFacts,
  judgements: Judgements,
): Promise<NewEvent[]> {
  const { record, head } = before;
  const notices: NewEvent[] = [];
  const stated = await statementsOf(before, made, 'members');
  const known = [...(await record.facts.facts('members', Knowledge.at(head))), ...stated];
  for (const [id, rows] of groupBy(stated, ({ field }) => field)) {
    const family = record.families.family(id, head);
    if (!family) continue;
    const takeover = record.publications.last(id, head)
      ? BEGINNING
      : parseDay(family.versions[0].methodology.base.date);
    const changes = rows.filter(({ day }) => day > takeover && isReviewed(family.on(day).methodology));
    const lines = changes.map(({ day, subject, value }) => {
      const judgement = judgements.inForce(CHANGE_OF_MEMBER, subject, day);
      const change =
        value === null
          ? 'an earlier change is withdrawn'
          : value === 'delete'
            ? 'leaves'
            : 'joins, or has new index shares';
      if (judgement && value !== null)
        requireOneChange(judgement.id, judgements.confirmedAt.get(judgement.id)!, { day, subject, value }, known);
      if (judgement) return [formatDay(day), subject, change, judgement.why];
      const needs = `So a change to ${subject} on ${formatDay(day)} needs a confirmed judgement: judgement record ${CHANGE_OF_MEMBER} ${subject}`;
      throw new Refusal('needs-approval', `The rules of ${id} choose its members. ${needs}`);
    });
    if (lines.length === 0) continue;
    const table = { columns: ['Before the open of', 'Security', 'Change', 'Why'], rows: lines };
    const title = `${family.latest.methodology.name}: members change by judgement`;
    const [about, effective] = [changes[0].origin, lines[0][0]];
    notices.push(
      noticeEvent({
        kind: 'members',
        about,
        families: [id],
        title,
        effective,
        sections: [{ heading: 'Changes', table }],
      }),
    );
  }
  return notices;
}

/** Tells the users of a live index that it gains or loses calculation days. */
export async function noticesOfDays(before: Before, made: MadeFacts): Promise<NewEvent[]> {
  const { record, head } = before;
  const stated = await statementsOf(before, made, 'calendars');
  if (stated.length === 0) return [];
  const after = record.facts.supposing(head, made.events, made.bodies);
  const [was, is] = [
    await record.facts.calendars(Knowledge.at(head)),
    await after.calendars(Knowledge.at(head + made.events.length)),
  ];
  const live = record.families.families(head).filter(({ id }) => record.publications.last(id, head));
  const changes = stated
    .filter(({ subject, day }) => was(subject).isBusinessDay(day) !== is(subject).isBusinessDay(day))
    .flatMap(({ subject, day }) => {
      const follows = (family: Family): boolean =>
        family.on(day).methodology.calendar === subject && formatDay(day) >= family.versions[0].methodology.base.date;
      const change = is(subject).isBusinessDay(day) ? 'is a calculation day' : 'is no calculation day';
      return live.filter(follows).map(({ id }) => [formatDay(day), id, change]);
    });
  if (changes.length === 0) return [];
  const section = {
    heading: 'Days',
    paragraphs: ['A day that is published already stays so, unless a restatement follows.'],
    table: { columns: ['Date', 'Family', 'Change'], rows: changes },
  };
  const families = [...new Set(changes.map(([, id]) => id))];
  const [about, effective] = [stated[0].origin, changes[0][0]];
  return [
    noticeEvent({
      kind: 'calendar',
      about,
      families,
      title: 'Calculation days change',
      effective,
      sections: [section],
    }),
  ];
}
