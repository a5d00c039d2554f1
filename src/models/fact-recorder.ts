import { Injectable } from '@nestjs/common';
import { requireNoDiscretion } from '../domain/access/second-person.js';
import type { NewEvent } from '../domain/base/events/event.js';
import { invariant } from '../domain/base/invariant.js';
import { factStream, MadeFacts } from '../domain/facts/fact-events.js';
import { CaseContext } from '../domain/workflows/cases/case-context.js';
import { CASES_STREAM } from '../domain/workflows/cases/case-events.js';
import { LateFactCases, type Supplier, watchForLateFacts } from '../domain/workflows/cases/watch.js';
import { requireSameMarkets } from '../domain/workflows/governance/reclassification.js';
import type { Caller } from '../ledger/caller.js';
import { type CommandIdentity, Ledger, type Reply, type Transaction } from '../ledger/ledger.js';
import { ignoringReads, noteRead } from '../ledger/read-streams.js';
import { CaseReader } from './case-reader.js';
import { MARKET_DATA_STREAMS } from './record-reader.js';

/** What a command that may make facts wants recorded. The batch is `before`, the facts, any cases, then `events`. */
export interface FactTransaction<Result> extends Pick<Supplier, 'case' | 'streamed'>, Pick<Transaction, 'bodies'> {
  /** Each is one import or retraction. */
  readonly facts: readonly MadeFacts[];
  /** Whether the command has itself required a second person or the board. */
  readonly isApproved?: boolean;
  readonly before?: readonly NewEvent[];
  readonly events?: readonly NewEvent[];
  /** Gets, for each of `facts`, the case that holds those that are late. */
  readonly result: (cases: readonly (string | null)[]) => Result;
}

/** A calendar's definition is not among them: it changes no published day, except through `calendars` facts. */
const FACT_EVENT_TYPES = ['ImportRecorded', 'RetractionRecorded', 'FactsRecorded', 'PricesRecorded'];

/** The only way to record a fact: `Ledger.transact` refuses one. It applies the controls, and opens a case for late facts. */
@Injectable()
export class FactRecorder {
  private readonly append: Ledger['transact'];

  constructor(
    ledger: Ledger,
    private readonly cases: CaseReader,
  ) {
    this.append = ledger.reserve(FACT_EVENT_TYPES);
  }

  transact<Result extends object>(
    caller: Caller,
    intent: CommandIdentity,
    decide: (head: number) => Promise<FactTransaction<Result>>,
  ): Promise<Reply<Result>> {
    return this.append(caller, intent, async (head) => {
      const decided = await decide(head);
      const { facts, before = [], events = [], bodies = [] } = decided;
      const hasStrayFact = [...before, ...events].some(({ type }) => FACT_EVENT_TYPES.includes(type));
      invariant(!hasStrayFact, 'a command gives its facts as `facts`');
      const late = facts.length > 0 ? await this.inspect(caller, head, decided) : { events: [], cases: [] };
      return {
        events: [...before, ...facts.flatMap((made) => made.events), ...late.events, ...events],
        bodies: [...facts.flatMap((made) => made.bodies), ...bodies],
        result: decided.result(late.cases),
      };
    });
  }

  private async inspect(
    { actor, now }: Caller,
    head: number,
    { facts, isApproved, case: id, streamed }: FactTransaction<object>,
  ): Promise<Pick<LateFactCases, 'events' | 'cases'>> {
    // Facts that came on time rest on no case, and a long import must not start again whenever one is opened.
    const context = await ignoringReads(() => this.cases.context(head), [...MARKET_DATA_STREAMS, CASES_STREAM]);
    if (!isApproved) for (const made of facts) await requireNoApprovalNeeded(context, made);
    const late = await watchForLateFacts(context, facts, { actor, now, case: id, streamed });
    if (id !== undefined || late.events.length > 0) noteRead([CASES_STREAM]);
    return late;
  }
}

/**
 * In a governed ledger, an override or a decision needs a second person. Once an index has been launched, a country
 * changes market only by the board's approval.
 */
async function requireNoApprovalNeeded({ record, head }: CaseContext, made: MadeFacts): Promise<void> {
  if (record.ledger.mode === 'sandbox') return;
  requireNoDiscretion(made);
  const namesCountries = made.events.some(({ stream }) => stream === factStream('countries'));
  if (namesCountries && record.families.families(head).length > 0) await requireSameMarkets(record.facts, head, made);
}
