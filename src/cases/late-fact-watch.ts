import { Global, Injectable, Module } from '@nestjs/common';
import type { NewEvent } from '../domain/events/event.js';
import { CASES_STREAM } from '../domain/recalculation/case-events.js';
import { type Arrival, type Supplier, watchForLateFacts } from '../domain/recalculation/watch.js';
import type { Caller } from '../ledger/caller.js';
import { CaseFiles, recordStreams } from './case-files.js';

export interface Inspection {
  /** To be appended after the facts, in their batch. */
  readonly events: readonly NewEvent[];
  readonly reads: readonly string[];
  /** For each arrival, the case that holds its late facts. */
  readonly cases: readonly (string | null)[];
}

/** Every command that records facts passes them by this, so that no late fact is ever recorded without its case. */
@Injectable()
export class LateFactWatch {
  constructor(private readonly files: CaseFiles) {}

  async inspect(
    caller: Caller,
    head: number,
    arrivals: readonly Arrival[],
    how: Pick<Supplier, 'case' | 'streamed'> = {},
  ): Promise<Inspection> {
    const work = await this.files.casework(head);
    const { events, cases } = await watchForLateFacts(work, arrivals, {
      actor: caller.actor,
      now: caller.now,
      case: how.case,
      streamed: how.streamed,
    });
    // Facts that came on time rest on no case, and a long import must not start again whenever one is opened.
    const restsOnCases = how.case !== undefined || events.length > 0;
    return { events, cases, reads: recordStreams(work).filter((stream) => restsOnCases || stream !== CASES_STREAM) };
  }
}

@Global()
@Module({ providers: [CaseFiles, LateFactWatch], exports: [CaseFiles, LateFactWatch] })
export class CaseFilesModule {}
