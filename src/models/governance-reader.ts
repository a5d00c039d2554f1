import { Injectable } from '@nestjs/common';
import { PEOPLE_STREAM } from '../domain/access/access-events.js';
import type { Recorded } from '../domain/base/events/event.js';
import { Refusal } from '../domain/base/refusal.js';
import { METHODOLOGY_STREAM } from '../domain/engine/methodology/methodology-events.js';
import { Knowledge } from '../domain/facts/knowledge.js';
import { publicationStream } from '../domain/record/publication.js';
import { type AnalysisAttached, Attachments } from '../domain/workflows/analysis/attachment.js';
import { Changes } from '../domain/workflows/governance/changes/change.js';
import {
  CHANGE_EVENT_TYPES,
  type ChangeEvent,
  CHANGES_STREAM,
} from '../domain/workflows/governance/changes/change-events.js';
import type { Context, Standing } from '../domain/workflows/governance/changes/governance-state.js';
import {
  POLICY_STREAM,
  type PolicyAdopted,
  type PolicyVersion,
} from '../domain/workflows/governance/changes/policy.js';
import { Oversight, OVERSIGHT_EVENT_TYPES, type OversightEvent } from '../domain/workflows/governance/oversight.js';
import { type Caller, dayAsked } from '../ledger/caller.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';
import { Ledger } from '../ledger/ledger.js';
import { Directory } from './people-reader.js';
import { Records } from './record-reader.js';

class Policies {
  readonly versions: PolicyVersion[] = [];

  record({ data }: Recorded<PolicyAdopted>): void {
    this.versions.push(data);
  }
}

/** Gathers what governance decides from, as it stood at a position. */
@Injectable()
export class Chamber {
  readonly changes: History<ChangeEvent, Changes>;
  readonly oversight: History<OversightEvent, Oversight>;
  readonly attachments: History<AnalysisAttached, Attachments>;
  private readonly policies: History<PolicyAdopted, Policies>;

  constructor(
    store: EventStore,
    private readonly ledger: Ledger,
    private readonly records: Records,
    private readonly directory: Directory,
  ) {
    this.changes = new History(store, CHANGE_EVENT_TYPES, () => new Changes());
    this.oversight = new History(store, OVERSIGHT_EVENT_TYPES, () => new Oversight());
    this.attachments = new History(store, ['AnalysisAttached'], () => new Attachments());
    this.policies = new History(store, ['PolicyAdopted'], () => new Policies());
  }

  async standing(caller: Pick<Caller, 'now'>, position: number, asOf?: string): Promise<Standing> {
    return {
      today: dayAsked(caller, asOf),
      people: await this.directory.at(position),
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
  ): Promise<Standing & { position: number }> {
    const position = Math.min(await this.ledger.resolve(knownAt), await this.ledger.resolve(asOf));
    if (position === 0) throw new Refusal('not-found', 'The ledger had not been started then.');
    return { ...(await this.standing(caller, position, asOf)), position };
  }

  /** For a decision, with the streams that must not move before it is recorded: above all, no day may be published. */
  async context(caller: Caller, head: number): Promise<Context & { reads: string[] }> {
    const standing = await this.standing(caller, head);
    const { book, publications } = await this.records.at(head);
    const reads = [CHANGES_STREAM, PEOPLE_STREAM, POLICY_STREAM, METHODOLOGY_STREAM];
    const lastPublished = (family: string): number | undefined => {
      reads.push(publicationStream(family));
      return publications.last(family, head)?.day;
    };
    return {
      ...standing,
      actor: caller.actor,
      calendars: await book.calendars(Knowledge.at(head)),
      lastPublished,
      hasPublishedWith: (engine) =>
        publications.everything().some(({ position, manifest }) => position <= head && manifest.engine >= engine),
      reads,
    };
  }
}
