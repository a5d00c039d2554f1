import { Injectable } from '@nestjs/common';
import { titleOf } from '../../../domain/workflows/governance/changes/announcements.js';
import { isAddressedTo } from '../../../domain/workflows/governance/changes/decide-consultation.js';
import { changeIn, isConsulting } from '../../../domain/workflows/governance/changes/governance-state.js';
import { type Caller, isStaff } from '../../../ledger/caller.js';
import { EntitlementReader } from '../../../models/control-readers.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import { ContactReader } from '../contacts/contact-reader.js';
import type { ConsultationView, ResponseView } from './consultations.dto.js';

/** The read side of consultations. */
@Injectable()
export class ConsultationQueries {
  constructor(
    private readonly governance: GovernanceReader,
    private readonly contacts: ContactReader,
    private readonly entitlements: EntitlementReader,
  ) {}

  /** Each as it was put to its audience: a later amendment is not public until it is approved. */
  async list(caller: Caller, query: AsOfQuery): Promise<ConsultationView[]> {
    const state = await this.governance.asked(caller, query);
    const audience = await this.entitlements.audienceOf(caller);
    const views: ConsultationView[] = [];
    for (const change of state.changes.values()) {
      if (!isAddressedTo(change, caller.actor, isStaff(caller), audience)) continue;
      const { id, history, consultation } = change;
      const opened = history.findLast(({ type }) => type === 'ConsultationOpened')!;
      const asked = (await this.governance.changes.at(opened.batchEnd)).byId.get(id)!;
      const { questions, opens, closes, summary } = consultation!;
      const [title, open] = [titleOf(state, asked), isConsulting(change, state.today)];
      views.push({ id, title, reason: asked.reason, open, opens, closes, questions, diff: asked.diff, summary });
    }
    return views;
  }

  async responses(caller: Caller, id: string, query: AsOfQuery): Promise<ResponseView[]> {
    const { responses } = changeIn(await this.governance.asked(caller, query), id);
    return Promise.all(
      responses.map(async ({ id, at, confidential, respondent, answers, contact, sealed }) => ({
        ...{ id, at, confidential, respondent, answers },
        ...(await this.contacts.read(contact, sealed)),
      })),
    );
  }
}
