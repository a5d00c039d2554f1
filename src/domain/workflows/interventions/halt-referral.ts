import { type Day, formatDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import type { DayPublished } from '../../record/publication.js';
import type { CaseEvent, CaseOpened, Halt } from '../cases/case-events.js';
import type { CaseRegister } from '../cases/case-register.js';
import { caseEvent } from '../cases/decide-case.js';

function isAbout(report: CaseOpened['data'], { security, since }: Halt): boolean {
  if (report.halt) return report.halt.security === security && report.halt.since === since;
  // The first release named the halt only in this text. It is part of that release's format, and is never reworded.
  return report.description.startsWith(`${security}: it has been halted since ${since}, so its removal is`);
}

/** Opens a case for each halt that has outlasted its methodology's clock: one, however many families hold it. */
export async function referLongHalts(
  published: readonly DayPublished[],
  register: () => Promise<CaseRegister>,
  reporter: string,
  today: Day,
): Promise<NewEvent<CaseEvent>[]> {
  const halts = published.flatMap(({ data }) =>
    data.flags.flatMap(({ subject: security, cause, message }) =>
      cause?.code === 'halted-since' ? { halt: { security, since: cause.values.since }, message, data } : [],
    ),
  );
  const events: NewEvent<CaseEvent>[] = [];
  if (halts.length === 0) return events;
  let cases = await register();
  for (const { halt, message, data } of halts) {
    if ([...cases.cases.values()].some(({ report }) => isAbout(report, halt))) continue;
    const description = `${halt.security}: ${message}. A judgement of kind remove-halted removes it.`;
    const opened = caseEvent<CaseOpened>('CaseOpened', {
      ...{ id: cases.nextId(), origin: 'report', kind: 'corporate-event', reporter, description },
      ...{ reported: formatDay(today), index: data.family, date: data.date, attachments: [], halt },
    });
    events.push(opened);
    cases = cases.supposing([opened], { position: 0, recordedAt: '', actor: reporter });
  }
  return events;
}
