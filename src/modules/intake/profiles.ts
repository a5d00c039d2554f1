import { Injectable } from '@nestjs/common';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { canonicalText } from '../../domain/base/canonical.js';
import type { NewEvent } from '../../domain/base/events/event.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { FactKind } from '../../domain/facts/input-rows.js';
import type { Caller } from '../../ledger/caller.js';
import { EventStore } from '../../ledger/event-store.js';
import { Ledger } from '../../ledger/ledger.js';
import { combinedOptions, type ReadOptions } from '../../readers/source/read-options.js';
import type { AsOfQuery } from '../http/requests.js';
import type { UploadedFile } from '../http/uploads.js';
import type { ImportOrder } from './importer.js';
import type { ImportRequest } from './intake.dto.js';
import type { ProfileReply, ProfileView, ReadingRequest, SaveProfileRequest } from './reading.dto.js';

const PROFILES_STREAM = 'reading-profiles';

/** Reading options were saved under a name, in place of any that it had. */
export interface ProfileSaved {
  readonly type: 'ProfileSaved';
  readonly data: { readonly name: string; readonly options: ReadOptions };
}

@Injectable()
export class Profiles {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
  ) {}

  async at(position: number, asOf = '9999'): Promise<ProfileView[]> {
    const events = await this.store.read<ProfileSaved>({ stream: PROFILES_STREAM, through: position });
    const views = events
      .filter(({ recordedAt }) => recordedAt.slice(0, 10) <= asOf)
      .map(({ data, position, recordedAt, actor }) => ({ ...data, position, recordedAt, actor }));
    return [...new Map(views.map((view) => [view.name, view])).values()];
  }

  async list({ knownAt, asOf }: AsOfQuery): Promise<ProfileView[]> {
    return this.at(await this.ledger.resolve(knownAt), asOf);
  }

  /** What a request to import some files asks for. */
  async order(kind: FactKind, files: readonly UploadedFile[], request: ImportRequest): Promise<ImportOrder> {
    return { kind, files, options: await this.optionsOf(request), again: request.again ?? false };
  }

  /** A request's options over those of its profile. An import records these, so a later change to the profile hides nothing. */
  async optionsOf({ profile: name, options = {} }: ReadingRequest): Promise<ReadOptions> {
    if (name === undefined) return combinedOptions({}, options);
    return combinedOptions(profileNamed(await this.at(await this.ledger.resolve()), name).options, options);
  }
}

export function profileNamed(profiles: readonly ProfileView[], name: string): ProfileView {
  const found = profiles.find((profile) => profile.name === name);
  if (found) return found;
  const known = profiles.map((profile) => profile.name).join(', ') || 'none';
  throw new Refusal('not-found', `There is no profile "${name}". Those saved are: ${known}.`);
}

export class SaveProfile extends Command<ProfileReply> {
  constructor(
    readonly caller: Caller,
    readonly request: SaveProfileRequest,
  ) {
    super();
  }
}

@CommandHandler(SaveProfile)
export class SaveProfileHandler implements ICommandHandler<SaveProfile> {
  constructor(
    private readonly ledger: Ledger,
    private readonly profiles: Profiles,
  ) {}

  async execute({ caller, request }: SaveProfile): Promise<ProfileReply> {
    const data = { name: request.name, options: await this.profiles.optionsOf(request) };
    return this.ledger.transact(caller, { name: 'profile save', content: data }, async (head) => {
      const current = (await this.profiles.at(head)).find(({ name }) => name === data.name);
      const saved: NewEvent<ProfileSaved> = { type: 'ProfileSaved', stream: PROFILES_STREAM, data };
      return { events: canonicalText(current?.options) === canonicalText(data.options) ? [] : [saved], result: data };
    });
  }
}
