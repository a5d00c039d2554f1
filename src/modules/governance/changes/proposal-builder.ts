import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../../../catalog/calendars.js';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { textColumn } from '../../../domain/base/columns/column-pack.js';
import { type Body, bodyOf, type NewEvent } from '../../../domain/base/events/event.js';
import type { CalendarRecorded } from '../../../domain/facts/fact-events.js';
import { firstUseEvents } from '../../../domain/record/calendar-use.js';
import type { Proposal, Subject } from '../../../domain/workflows/governance/changes/change-events.js';
import { basisOf } from '../../../domain/workflows/governance/changes/decide-proposal.js';
import type { GovernanceContext } from '../../../domain/workflows/governance/changes/governance-state.js';
import { parsePolicy } from '../../../domain/workflows/governance/changes/policy.js';
import { analyseImpact } from '../../../domain/workflows/governance/impact/analyse-impact.js';
import type { ImpactRequest } from '../../../domain/workflows/governance/impact/side-tests.js';
import type { Caller } from '../../../ledger/caller.js';
import { DraftResolver } from '../../../models/draft-reader.js';
import { PolicyReader } from '../../../models/policy-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import { readText } from '../../../readers/read-text.js';
import type { UploadedFile } from '../../http/uploads.js';

export interface DraftFile {
  readonly holds: 'methodology' | 'policy';
  readonly file: UploadedFile;
}

/** Makes the body that pins a proposal's impact analysis. */
export type ImpactBodyMaker = (context: GovernanceContext, head: number, proposal: Proposal) => Promise<Body>;

/** The work of a proposal that needs files and facts: reading its document, and replaying it. */
@Injectable()
export class ProposalBuilder {
  constructor(
    private readonly records: RecordReader,
    private readonly reader: DraftResolver,
    private readonly policies: PolicyReader,
  ) {}

  async read({ holds, file }: DraftFile, head: number): Promise<Subject> {
    if (holds === 'policy') {
      const latest = (await this.policies.at(head)).versions.at(-1)!.policy;
      return { kind: 'policy', policy: parsePolicy(await readText(file), file.name, latest) };
    }
    const document = await this.reader.read(file, await this.records.at(head), head);
    return { kind: 'methodology', family: document.methodology.id, ...document };
  }

  /** A proposal copies in a calendar that it is the first to need, so that the board sees its impact on that calendar. */
  async calendarsFor({ subject }: Proposal, head: number): Promise<NewEvent<CalendarRecorded>[]> {
    const needed = 'methodology' in subject ? [subject.methodology.calendar] : [];
    return firstUseEvents(catalogCalendars(needed), await this.records.at(head), head, needed);
  }

  /** One command's analyst. If the command must be decided again, the same two documents are not replayed again. */
  impactAnalysis(caller: Caller, from?: string): ImpactBodyMaker {
    let last: { key: string; body: Body } | undefined;
    return async (context, head, proposal) => {
      const key = `${proposal.basis} ${proposal.hash}`;
      if (last?.key === key) return last.body;
      const impact = await analyseImpact(await this.impactRequest(caller, context, head, proposal, from));
      return (last = { key, body: bodyOf(textColumn(JSON.stringify(impact)), { compress: true }) }).body;
    };
  }

  async impactRequest(
    { progress }: Caller,
    context: GovernanceContext,
    head: number,
    proposal: Proposal,
    from?: string,
  ): Promise<ImpactRequest> {
    const record = await this.records.at(head);
    const events = await this.calendarsFor(proposal, head);
    return {
      record: events.length > 0 ? record.over(record.facts.withCalendars(head, events)) : record,
      ...{ head, today: context.today, proposal, from: optionalDay(from) },
      current: basisOf(context, proposal)?.methodology,
      onDay: (family, done, total) => progress(`Replaying ${family}`, done, total),
    };
  }
}
