import { type Day, formatDay, type IsoDate } from '../base/calendar/day.js';
import type { EventOf, NewEvent, Recorded } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import { Family, isForEntitled } from '../engine/methodology/family-register.js';
import type { IndexDefinition } from '../engine/settings/family-rules.js';

export const ENTITLEMENTS_STREAM = 'entitlements';

/** The product files, and the levels during the day. Each also opens the routes that show the same figures. */
export const ENTITLED_PRODUCTS = ['levels', 'closing', 'opening', 'changes', 'pro-forma', 'intraday'] as const;

export type EntitledProduct = (typeof ENTITLED_PRODUCTS)[number];

/** A family's own id stands for all of its indexes. */
export interface Grant {
  readonly id: string;
  readonly account: string;
  readonly index: string;
  readonly products: readonly EntitledProduct[];
  readonly from: IsoDate;
  readonly until?: IsoDate;
}

export type EntitlementEvent =
  EventOf<'EntitlementGranted', Grant> | EventOf<'EntitlementRevoked', { id: string; reason: string }>;

export const ENTITLEMENT_EVENT_TYPES: readonly EntitlementEvent['type'][] = [
  'EntitlementGranted',
  'EntitlementRevoked',
];

export const GRANT_STATUSES = ['pending', 'active', 'expired', 'revoked'] as const;

export class Entitlements {
  readonly byId = new Map<string, Grant & { readonly by: string; readonly revokedBy?: string }>();

  record({ type, data, actor }: Recorded<EntitlementEvent>): void {
    this.byId.set(
      data.id,
      type === 'EntitlementGranted' ? { ...data, by: actor } : { ...this.byId.get(data.id)!, revokedBy: actor },
    );
  }

  statusOf({ id, from, until }: Grant, day: Day): (typeof GRANT_STATUSES)[number] {
    if (this.byId.get(id)!.revokedBy !== undefined) return 'revoked';
    const date = formatDay(day);
    return date < from ? 'pending' : date > (until ?? date) ? 'expired' : 'active';
  }

  of(account: string, day: Day): Grant[] {
    return [...this.byId.values()].filter(
      (grant) => grant.account === account && this.statusOf(grant, day) === 'active',
    );
  }
}

/** A family is restricted from the approval of a version that says so, and until a later one is in force. */
export function isRestricted(family: Family, today: Day): boolean {
  return isForEntitled(family.on(today)) || isForEntitled(family.latest);
}

function indexesOf({ versions }: Family): IndexDefinition[] {
  return versions.flatMap(({ methodology }) => methodology.indexes);
}

/** What one reader may see of the families that are restricted. */
export class Audience {
  /** The family of each restricted index. */
  private readonly families = new Map<string, string>();

  constructor(
    private readonly restricted: readonly Family[],
    private readonly grants: readonly Grant[],
  ) {
    for (const family of restricted) for (const { id } of indexesOf(family)) this.families.set(id, family.id);
  }

  /** With no product, whether the reader may know of the index at all. */
  sees(index: string, product?: EntitledProduct): boolean {
    const family = this.families.get(index);
    const covers = (grant: Grant): boolean =>
      [index, family].includes(grant.index) && (!product || grant.products.includes(product));
    return family === undefined || this.grants.some(covers);
  }

  /** Whether the reader is entitled to any index of a family, in one of some products if they are given. */
  follows(family: string, wanted: readonly EntitledProduct[] = ENTITLED_PRODUCTS): boolean {
    const covers = ({ index, products }: Grant): boolean =>
      this.families.get(index) === family && products.some((product) => wanted.includes(product));
    return !this.families.has(family) || this.grants.some(covers);
  }

  /** The ids and names of those indexes of some families of which the reader may not know. */
  hiddenWordsOf(families: readonly string[]): string[] {
    const hidden = this.restricted
      .filter(({ id }) => families.includes(id))
      .flatMap((family) =>
        indexesOf(family).filter(({ id }) => !this.sees(id) && !(id === family.id && this.follows(id))),
      );
    return [...new Set(hidden.flatMap(({ id, name }) => [id, name]))];
  }

  /** To one who may not know of an index, it is as if there were none. */
  require(index: string, product?: EntitledProduct): void {
    if (!this.sees(index)) throw noSuchIndex(index);
    if (!this.sees(index, product))
      throw new Refusal('forbidden', `You are not entitled to the product "${product}" of ${index}.`);
  }
}

export function noSuchIndex(index: string): Refusal {
  return new Refusal('not-found', `There is no index "${index}". The command "indexes" lists them.`);
}

export type EntitlementCommand =
  | ({ readonly type: 'grant' } & Omit<Grant, 'id'>)
  | { readonly type: 'revoke'; readonly id: string; readonly reason: string };

export function decideEntitlement(
  { byId }: Entitlements,
  today: Day,
  command: EntitlementCommand,
): NewEvent<EntitlementEvent> {
  const stream = ENTITLEMENTS_STREAM;
  if (command.type === 'revoke') {
    const { id, reason } = command;
    if (!byId.has(id)) throw new Refusal('not-found', `There is no entitlement "${id}".`);
    if (byId.get(id)!.revokedBy !== undefined) throw new Refusal('out-of-order', `${id} has been revoked already.`);
    return { type: 'EntitlementRevoked', stream, data: { id, reason } };
  }
  const { account, index, products, from, until } = command;
  if (products.length === 0)
    throw new Refusal('bad-request', `Name at least one of the products ${ENTITLED_PRODUCTS.join(', ')}.`);
  if (until !== undefined && (until < from || until < formatDay(today))) {
    throw new Refusal('bad-request', `The entitlement would end on ${until}, before it could begin.`);
  }
  return {
    type: 'EntitlementGranted',
    stream,
    data: { id: `entitlement-${byId.size + 1}`, account, index, products, from, until },
  };
}
