import { Injectable } from '@nestjs/common';
import { openEvent } from '../../../domain/base/events/upcasting.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { MARKET_EVENT_TYPES } from '../../../domain/facts/fact-events.js';
import { supportingEvents } from '../../../domain/workflows/evidence/disclosure.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { EventStore, type StoredEvent } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { ControlsReporter } from '../../../models/controls-reporter.js';
import { RecordReader } from '../../../models/record-reader.js';
import { isWithheld } from '../log/event-queries.js';
import type { ReportQuery } from './evidence.dto.js';
import { reportPage } from './report-page.js';
import {
  controlSections,
  determinationsSection,
  inputsSection,
  methodologySection,
  type ReportScope,
  setAsideSection,
  stepsSection,
} from './report-sections.js';

/** The steps that a report lists, by the start of their streams' names. `ofFamily` ones are narrowed to the family asked for. */
const STEPS = [
  { heading: 'Reviews', streams: /^reviews:/, purpose: 'Each review that was run, and who signed it off.' },
  {
    heading: 'Changes of methodology',
    streams: /^(changes|policy)/,
    ofFamily: true,
    purpose: 'Proposals, consultations, votes and approvals, with any urgent route and its reason.',
  },
  {
    heading: 'Judgement and departures from procedure',
    streams: /^(judgements|overrides|checks|disruptions|calendars)/,
    purpose: 'Each use of discretion: what, why, by whom, and who confirmed it.',
  },
  {
    heading: 'Errors and restatements',
    streams: /^(cases|restatements)/,
    ofFamily: true,
    sinceOnly: true,
    purpose: 'Cases from the start of the period until the report, since an error in it may have been found later.',
  },
  {
    heading: 'Complaints and oversight',
    streams: /^(complaints|oversight|feedback)/,
    purpose: 'Complaints, whose contents are confidential, and reviews of methodologies.',
  },
  {
    heading: 'People',
    streams: /^people/,
    skip: /^Credential(Issued|Revoked)/,
    untilOnly: true,
    purpose: 'Accounts, roles and seats, from the start of the ledger to the end of the period.',
  },
  { heading: 'Notices', streams: /^notices/, ofFamily: true, purpose: 'What users were told.' },
];

const BULK = new Set<string>([...MARKET_EVENT_TYPES.filter((type) => type !== 'CalendarAdopted'), 'DayPublished']);

/** Writes the records of a period as one printable page. */
@Injectable()
export class AuditReportWriter {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly records: RecordReader,
    private readonly checkpoints: Checkpoints,
    private readonly controls: ControlsReporter,
  ) {}

  async write({ from, to, index, ...when }: ReportQuery): Promise<string> {
    if (from > to) throw new Refusal('bad-request', `The period ends on ${to}, before it starts on ${from}.`);
    const knownAt = await this.ledger.resolve(when.knownAt);
    const record = await this.records.at(knownAt);
    const family = index === undefined ? undefined : record.families.index(index, knownAt).family;
    const scope: ReportScope = {
      record,
      knownAt,
      from,
      to,
      index,
      families: family ? [family] : record.families.families(knownAt),
    };

    const events: StoredEvent[] = [];
    for await (const page of this.store.pages({ through: knownAt }))
      events.push(...page.filter(({ header }) => !BULK.has(header.type)));
    const concerning = family && supportingEvents(events, family.id);
    const steps = STEPS.map(({ heading, purpose, streams, skip, ofFamily, sinceOnly, untilOnly }) => {
      const listed = events.filter(({ header: { stream, type, position, recordedAt }, payload }) => {
        if (!streams.test(stream) || skip?.test(type)) return false;
        const data = JSON.parse(payload) as { family?: string; firstEffect?: string };
        const isInPeriod = (date = ''): boolean => (untilOnly || date >= from) && (sinceOnly || date <= to);
        const isOurs =
          !family ||
          data.family === family.id ||
          (ofFamily ? concerning!.has(position) || stream === 'policy' : !data.family);
        return (
          isOurs &&
          (isInPeriod(recordedAt.slice(0, 10)) || (data.firstEffect !== undefined && isInPeriod(data.firstEffect)))
        );
      });
      return stepsSection(
        heading,
        purpose,
        listed.map((event) => ({ ...openEvent(event), isWithheld: isWithheld(event.header) })),
      );
    });

    const { id, mode } = record.ledger;
    return reportPage({
      title: `Audit report: ${index ?? 'all indexes'}, ${from} to ${to}`,
      subtitle: `Ledger ${id}, as it stood at position ${knownAt}. It lists the records that Article 8 of the EU Benchmarks Regulation has an administrator keep.`,
      isSandbox: mode === 'sandbox',
      sections: [
        methodologySection(scope),
        inputsSection(scope),
        setAsideSection(scope),
        ...steps,
        ...controlSections(await this.controls.report(knownAt, from, to)),
        await determinationsSection(scope),
      ],
      checkpoint: (await this.checkpoints.findKey(knownAt)) && (await this.checkpoints.sign(knownAt)),
    });
  }
}
