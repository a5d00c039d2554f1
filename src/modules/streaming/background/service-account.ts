import { Injectable } from '@nestjs/common';
import { may, type Permission } from '../../../domain/access/roles.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { type Caller, NO_PROGRESS } from '../../../ledger/caller.js';
import { Clock } from '../../../ledger/clock.js';
import { Ledger } from '../../../ledger/ledger.js';
import { PeopleReader } from '../../../models/people-reader.js';
import { Settings } from '../../runtime/settings.js';

const USUAL_NAME = 'kafka';

/** The account under which messages become commands. It is authorised like any other, each time. */
@Injectable()
export class ServiceAccount {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  async caller(permission: Permission): Promise<Caller> {
    const people = await this.people.at(await this.ledger.resolve());
    const standIn = people.isSandbox && !people.accounts.has(USUAL_NAME) ? 'operator' : USUAL_NAME;
    const [actor, now] = [this.settings.kafka?.account ?? standIn, this.clock.now()];
    const roles = people.rolesOf(actor, dayOfInstant(now));
    if (may(roles, permission)) return { actor, roles, now, progress: NO_PROGRESS };
    const remedy = `An admin can open it with: account open ${actor} --roles operator`;
    throw new Refusal('forbidden', `Messages wait, since no open account "${actor}" may "${permission}". ${remedy}`);
  }
}
