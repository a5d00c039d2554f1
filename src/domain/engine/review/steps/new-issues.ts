import { BEGINNING, type Day, formatDay } from '../../../base/calendar/day.js';
import { traitsOf } from '../../../facts/action-types.js';
import { dateRule, namedDay } from '../../settings/date-rule.js';
import { text, whole } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { because } from '../findings/reasons.js';
import { offeringDay } from '../schedule/fast-entry.js';
import { defineStep } from '../step-run/step.js';

export const newIssues = defineStep({
  name: 'new-issues',
  topic: 'eligibility',
  description: 'Keeps the initial offerings of a period that have traded for long enough.',
  settings: {
    from: dateRule,
    through: dateRule,
    offeredOn: text
      .default('ipo_date')
      .describe('The attribute that dates an offering. By default, its first close does.'),
    businessDays: whole(0, 260).default(0).describe('How many it must have had by the cut-off.'),
  },
  async run(run, settings) {
    const { scheduled, calendars, methodology, cursor, actions } = run.review.data;
    const first = namedDay(settings.from, scheduled.foldedSince ?? scheduled.month, calendars(methodology.calendar));
    const last = namedDay(settings.through, scheduled.month, calendars(methodology.calendar));
    // A threshold is stored and verified, so this form stays.
    const period = `${formatDay(first)} to ${formatDay(last)}`;
    const stated = await run.optionalField(settings.offeredOn);
    const spunOff = new Set(
      actions.filter(({ value }) => traitsOf(value).formsCompany).map(({ value }) => value.other),
    );
    // Those that were trading when the ledger's prices begin did not go public on that day.
    const firstPrices = run.review.universe.reduce(
      (day, { slot }) => Math.min(day, cursor.firstTraded(slot)),
      Infinity,
    );
    const offeredOn = (candidate: Candidate): Day => {
      const date = stated(candidate);
      if (date !== undefined) return offeringDay(date, settings.offeredOn, candidate.security);
      const traded = cursor.firstTraded(candidate.slot);
      return traded === firstPrices || spunOff.has(candidate.security) ? BEGINNING : traded;
    };

    for (const candidate of run.candidates) {
      const day = offeredOn(candidate);
      if (day < first || day > last) {
        run.drop(candidate, because('not-offered-in-period'), day === BEGINNING ? undefined : formatDay(day), period);
        continue;
      }
      run.note(candidate, because('offered-in-period'), formatDay(day), period);
      const days = calendars(candidate.description.exchange ?? methodology.calendar).between(
        day,
        scheduled.cutOff,
      ).length;
      if (days < settings.businessDays)
        run.drop(candidate, because('too-few-days-traded'), days, settings.businessDays);
    }
  },
});
