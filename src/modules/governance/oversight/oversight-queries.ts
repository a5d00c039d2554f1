import { Injectable } from '@nestjs/common';
import { formatDay } from '../../../domain/base/calendar/day.js';
import { type Complaint, involvedIn, reviewDuties } from '../../../domain/workflows/governance/oversight.js';
import type { Caller } from '../../../ledger/caller.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import { ContactReader } from '../contacts/contact-reader.js';
import type { ComplaintView, DutiesQuery, FeedbackView, ReviewDutyView } from './oversight.dto.js';

/** The read side of methodology reviews, feedback and complaints. */
@Injectable()
export class OversightQueries {
  constructor(
    private readonly governance: GovernanceReader,
    private readonly contacts: ContactReader,
  ) {}

  async duties(caller: Caller, query: DutiesQuery): Promise<ReviewDutyView[]> {
    const state = await this.governance.asked(caller, query);
    const duties = reviewDuties(state, await this.governance.oversight.at(state.position));
    return duties.filter(({ status }) => status === (query.status ?? status));
  }

  async feedback(caller: Caller, query: AsOfQuery): Promise<FeedbackView[]> {
    const { position } = await this.governance.asked(caller, query);
    return [...(await this.governance.oversight.at(position)).feedback.values()];
  }

  async complaints(caller: Caller, query: AsOfQuery): Promise<ComplaintView[]> {
    const { position, today } = await this.governance.asked(caller, query);
    const present = await this.governance.asked(caller, {});
    const isShown = (complaint: Complaint): boolean =>
      complaint.by === caller.actor || !involvedIn(present, complaint).includes(caller.actor);
    const { complaints } = await this.governance.oversight.at(position);
    return Promise.all(
      [...complaints.values()].filter(isShown).map(async (complaint) => ({
        ...complaint,
        status: complaint.outcome ? 'resolved' : complaint.due < formatDay(today) ? 'overdue' : 'open',
        contact: (await this.contacts.read(complaint.contact)).contact,
      })),
    );
  }
}
