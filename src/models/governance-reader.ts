import { Injectable } from '@nestjs/common';
import { Refusal } from '../domain/base/refusal.js';
import { Knowledge } from '../domain/facts/knowledge.js';
import { type AnalysisAttached, AnalysisRegister } from '../domain/workflows/analysis/attachment.js';
import {
  CHANGE_EVENT_TYPES,
  type ChangeEvent,
  CHANGES_STREAM,
} from '../domain/workflows/governance/changes/change-events.js';
import { Changes } from '../domain/workflows/governance/changes/change.js';
import type { GovernanceContext, GovernanceState } from '../domain/workflows/governance/changes/governance-state.js';
import {
  Oversight,
  OVERSIGHT_EVENT_TYPES,
  OVERSIGHT_STREAM,
  type OversightEvent,
} from '../domain/workflows/governance/oversight.js';
import { type Caller, dayAsked } from '../ledger/caller.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';
import { Ledger } from '../ledger/ledger.js';
import { ignoringReads } from '../ledger/read-streams.js';
import { PeopleReader } from './people-reader.js';
import { PolicyReader } from './policy-reader.js';
import { MARKET_DATA_STREAMS, RecordReader } from './record-reader.js';

/** Gathers what governance decides from, as it stood at a position. */
@Injectable()
export class GovernanceReader {
  readonly changes: History<ChangeEvent, Changes>;
  readonly oversight: History<OversightEvent, Oversight>;
  readonly attachments: History<AnalysisAttached, AnalysisRegister>;

  constructor(
    store: EventStore,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
    private readonly policies: PolicyReader,
  ) {
    this.changes = new History(store, CHANGE_EVENT_TYPES, [CHANGES_STREAM], () => new Changes());
    this.oversight = new History(store, OVERSIGHT_EVENT_TYPES, [OVERSIGHT_STREAM], () => new Oversight());
    // Each change has a stream, which the one command that reads it also writes.
    this.attachments = new History(store, ['AnalysisAttached'], [], () => new AnalysisRegister());
  }

  async state(caller: Pick<Caller, 'now'>, position: number, asOf?: string): Promise<GovernanceState> {
    return {
      today: dayAsked(caller, asOf),
      people: await this.people.at(position),
      policies: (await this.policies.at(position)).versions,
      engines: await this.records.engines(position),
      families: (await this.records.families(position)).families(position),
      changes: (await this.changes.at(position)).byId,
    };
  }

  /** For a query: with nothing that was recorded after `knownAt`, or after the day `asOf`. */
  async asked(
    caller: Pick<Caller, 'now'>,
    { knownAt, asOf }: { knownAt?: string; asOf?: string },
  ): Promise<GovernanceState & { position: number }> {
    const position = Math.min(await this.ledger.resolve(knownAt), await this.ledger.resolve(asOf));
    if (position === 0) throw new Refusal('not-found', 'The ledger had not been started then.');
    return { ...(await this.state(caller, position, asOf)), position };
  }

  /** For a decision. */
  async context(caller: Caller, head: number): Promise<GovernanceContext> {
    const state = await this.state(caller, head);
    const { facts, publications } = await ignoringReads(() => this.records.at(head), MARKET_DATA_STREAMS);
    return {
      ...state,
      actor: caller.actor,
      calendars: await facts.calendars(Knowledge.at(head)),
      lastPublished: (family) => publications.last(family, head)?.day,
      hasPublishedWith: (engine) =>
        publications.everything().some(({ position, manifest }) => position <= head && manifest.engine >= engine),
    };
  }
}
