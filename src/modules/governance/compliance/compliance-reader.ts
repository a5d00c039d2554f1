import { Injectable } from '@nestjs/common';
import {
  COMPLIANCE_EVENT_TYPES,
  type ComplianceEvent,
  ComplianceRegister,
} from '../../../domain/workflows/compliance/compliance-events.js';
import { complianceReport } from '../../../domain/workflows/compliance/compliance-report.js';
import type { ComplianceContext } from '../../../domain/workflows/compliance/decide-compliance.js';
import { EventStore } from '../../../ledger/event-store.js';
import { History } from '../../../ledger/history.js';
import { Ledger } from '../../../ledger/ledger.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { ComplianceView } from './compliance.dto.js';

/** Gathers what compliance decisions and reports rest on. */
@Injectable()
export class ComplianceReader {
  private readonly register: History<ComplianceEvent, ComplianceRegister>;

  constructor(
    store: EventStore,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: IndexDayReader,
  ) {
    // Each family has a stream, which every command that reads it also writes.
    this.register = new History(store, COMPLIANCE_EVENT_TYPES, [], () => new ComplianceRegister());
  }

  async context(index: string, head: number, asOf?: string): Promise<Omit<ComplianceContext, 'today'>> {
    const record = await this.records.at(head);
    return {
      record,
      head,
      family: record.families.index(index, head).family,
      register: await this.register.at(head, asOf),
    };
  }

  async report(index: string, { knownAt, asOf }: AsOfQuery): Promise<ComplianceView> {
    const context = await this.context(index, await this.ledger.resolve(knownAt), asOf);
    const { state } = await this.reader.atClose(index, { knownAt: context.head, asOf });
    return complianceReport(context, state);
  }
}
