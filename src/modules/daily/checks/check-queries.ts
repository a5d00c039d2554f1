import { Injectable } from '@nestjs/common';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { groupBy } from '../../../domain/base/grouping.js';
import { compareText } from '../../../domain/base/ordering.js';
import { CHECKS_STREAM } from '../../../domain/record/checks/acceptance.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { AcceptanceReader } from '../../../models/daily-readers.js';
import { RecordReader } from '../../../models/record-reader.js';
import { ShownPositions } from '../../../models/shown-positions.js';
import { CheckSurvey } from './check-survey.js';
import type { CheckFlagView, ChecksQuery, ChecksView, ReadinessView } from './checks.dto.js';

/** What looks wrong in the inputs, and which closes it holds. */
@Injectable()
export class CheckQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly acceptances: AcceptanceReader,
    private readonly survey: CheckSurvey,
    private readonly shown: ShownPositions,
  ) {}

  async checks(caller: Caller, request: ChecksQuery): Promise<ChecksView> {
    const { index, limit = 1000 } = request;
    const knownAt = await this.ledger.resolve(request.knownAt);
    const [from, through] = [optionalDay(request.from), optionalDay(request.asOf)];
    const surveys = await this.survey.at(knownAt, { index, from, through, today: dayAsked(caller) });
    const [{ publications }, acceptances] = [await this.records.at(knownAt), await this.acceptances.at(knownAt)];

    const holding = new Set(surveys.flatMap(({ close }) => close.holding.map(({ id }) => id)));
    const raised = surveys.flatMap(({ family, flags }) => flags.map((flag) => ({ family, flag })));
    const flags = [...groupBy(raised, ({ flag }) => `${flag.id} ${flag.value}`).values()]
      .map((same): CheckFlagView => {
        const { flag } = same.find((one) => one.flag.serious) ?? same[0];
        const { id, date, check, subject, serious, value, message } = flag;
        const [status, accepted] = [acceptances.statusOf(flag), acceptances.of(flag)];
        return {
          ...{ id, date, check, subject, serious, value, message, status },
          holds: status === 'open' && holding.has(id),
          families: same.map(({ family }) => family),
          ...(accepted && { acceptedBy: accepted.by, acceptedBecause: accepted.reason }),
        };
      })
      .filter(({ serious }) => serious || !request.serious)
      .sort((a, b) => compareText(b.date, a.date) || Number(b.serious) - Number(a.serious) || compareText(a.id, b.id));
    const families = surveys.map(({ family, close: { days, stop } }): ReadinessView => {
      const status = stop?.status ?? (days.length > 0 ? 'ready' : 'closed');
      const last = publications.last(family, knownAt)?.date ?? null;
      return { family, through: last, ready: days.length, status, reason: stop?.reason, cause: stop?.cause };
    });
    await this.shown.note(CHECKS_STREAM, caller.actor, knownAt);
    const ok = families.every(({ status }) => status !== 'held' && status !== 'failed');
    return { ok, families, total: flags.length, flags: flags.slice(0, limit) };
  }
}
