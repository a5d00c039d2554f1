import { Injectable } from '@nestjs/common';
import { entryOf } from '../domain/base/grouping.js';
import type { SavedStates } from '../domain/engine/replay/replay.js';
import type { CaseContext } from '../domain/workflows/cases/case-context.js';
import { CASE_EVENT_TYPES, type CaseEvent, CASES_STREAM } from '../domain/workflows/cases/case-events.js';
import { CaseRegister } from '../domain/workflows/cases/case-register.js';
import { NO_PROGRESS, type Progress } from '../ledger/caller.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';
import { RecordReader } from './record-reader.js';

/** The cases as they stood at a position, and all else that an investigation reads. */
@Injectable()
export class CaseReader extends History<CaseEvent, CaseRegister> {
  constructor(
    store: EventStore,
    private readonly records: RecordReader,
  ) {
    super(store, CASE_EVENT_TYPES, [CASES_STREAM], () => new CaseRegister());
  }

  async context(head: number, progress: Progress = NO_PROGRESS): Promise<CaseContext> {
    const record = await this.records.at(head);
    const states = new Map<string, Promise<SavedStates>>();
    const saved = (family: string): Promise<SavedStates> =>
      entryOf(states, family, () => this.records.savedStates(record, family));
    return { record, head, cases: await this.at(head), saved, progress };
  }
}
