import type { DayPublished } from '../calculation/publication.js';
import { type Day, formatDay } from '../calendar/day.js';
import type { NewEvent } from '../events/event.js';
import type { CaseEvent, CaseOpened } from '../recalculation/case-events.js';
import type { CaseRegister } from '../recalculation/case-register.js';
import { caseEvent } from '../recalculation/decide-case.js';

/** Opens a case for each halt that has outlasted its methodology's clock: one, however many families hold it. */
export async function referLongHalts(
  published: readonly DayPublished[],
  register: () => Promise<CaseRegister>,
  reporter: string,
  today: Day,
): Promise<NewEvent<CaseEvent>[]> {
  const halts = published.flatMap(({ data }) =>
    data.flags.flatMap((flag) => (flag.code === 'long-halt' ? { ...flag, data } : [])),
  );
  const events: NewEvent<CaseEvent>[] = [];
  if (halts.length === 0) return events;
  let cases = await register();
  for (const { subject, message, data } of halts) {
    const description = `${subject}: ${message}. A judgement of kind remove-halted removes it.`;
    if ([...cases.cases.values()].some(({ report }) => report.description === description)) continue;
    const opened = caseEvent<CaseOpened>('CaseOpened', {
      ...{ id: cases.nextId(), origin: 'report', kind: 'corporate-event', reporter, description },
      ...{ reported: formatDay(today), index: data.family, date: data.date, attachments: [] },
    });
    events.push(opened);
    cases = cases.supposing([opened], { position: 0, recordedAt: '', actor: reporter });
  }
  return events;
}
