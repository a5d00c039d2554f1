import { Injectable } from '@nestjs/common';
import type { Controls } from '../domain/access/controls.js';
import type { Day } from '../domain/base/calendar/day.js';
import type { Recorded } from '../domain/base/events/event.js';
import {
  controlsOn,
  POLICY_STREAM,
  type PolicyAdopted,
  type PolicyVersion,
} from '../domain/workflows/governance/changes/policy.js';
import { EventStore } from '../ledger/event-store.js';
import { History } from '../ledger/history.js';

class Policies {
  readonly versions: PolicyVersion[] = [];

  record({ data }: Recorded<PolicyAdopted>): void {
    this.versions.push(data);
  }
}

/** The versions of the ledger's policy, as they stood at a position. */
@Injectable()
export class PolicyReader extends History<PolicyAdopted, Policies> {
  constructor(store: EventStore) {
    super(store, ['PolicyAdopted'], [POLICY_STREAM], () => new Policies());
  }

  async controls(position: number, today: Day): Promise<Controls> {
    return controlsOn((await this.at(position)).versions, today);
  }
}
