import { Injectable } from '@nestjs/common';
import type { NewEvent } from '../domain/base/events/event.js';
import { factStream } from '../domain/facts/fact-events.js';
import { CASES_STREAM } from '../domain/workflows/cases/case-events.js';
import { type Arrival, type Supplier, watchForLateFacts } from '../domain/workflows/cases/watch.js';
import type { MadeFacts } from '../domain/workflows/interventions/override.js';
import type { Caller } from '../ledger/caller.js';
import type { Transaction } from '../ledger/ledger.js';
import { CaseReader, recordStreams } from './case-reader.js';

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
  constructor(private readonly files: CaseReader) {}

  /** What to record for a decision that may make facts: those, any case for them, and the decision's own events. */
  async along(
    caller: Caller,
    head: number,
    facts: MadeFacts | undefined,
    own: readonly NewEvent[],
  ): Promise<Omit<Transaction, 'result'> & { case: string | null }> {
    if (!facts?.events.length) return { events: own, case: null };
    const late = await this.inspect(caller, head, [{ events: facts.events, batchBodies: facts.bodies }]);
    const reads = [factStream('securities'), ...late.reads];
    return { events: [...facts.events, ...late.events, ...own], bodies: facts.bodies, reads, case: late.cases[0] };
  }

  async inspect(
    caller: Caller,
    head: number,
    arrivals: readonly Arrival[],
    how: Pick<Supplier, 'case' | 'streamed'> = {},
  ): Promise<Inspection> {
    const work = await this.files.context(head);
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
