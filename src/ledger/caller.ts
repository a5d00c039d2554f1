import { may, type Role } from '../domain/access/roles.js';
import { type Day, optionalDay } from '../domain/base/calendar/day.js';
import { dayOfInstant, type Instant } from '../domain/base/calendar/instant.js';

/** Reports on long work: `done` of `total` units of the named task. */
export type Progress = (task: string, done: number, total: number) => void;

export const NO_PROGRESS: Progress = () => undefined;

/** Who sends a command or query, and when. */
export interface Caller {
  readonly actor: string;
  /** The roles held today, seats included. The service's own callers, such as the demo's, have none. */
  readonly roles?: readonly Role[];
  /** The id of the token, session or password that proved who it is. */
  readonly credential?: string;
  /** Whether nobody was named, so that a sandbox chose the first account that may use the route. */
  readonly isUnnamed?: boolean;
  readonly now: Instant;
  /** Whether `now` was chosen by the caller, as a sandbox allows. */
  readonly clockIsSet?: boolean;
  readonly idempotencyKey?: string;
  /** The id of the held command that this one runs again, for its second person. */
  readonly confirms?: string;
  readonly progress: Progress;
}

/** The day for which a query is answered. */
export function dayAsked({ now }: Pick<Caller, 'now'>, asOf?: string): Day {
  return optionalDay(asOf) ?? dayOfInstant(now);
}

/** Whether a caller may see what has not been published. */
export function isStaff({ roles }: Caller): boolean {
  return roles === undefined || may(roles, 'read-ledger');
}

/** Stands as the actor of an event that must not show who acted, since every header is shown. No account can have this name. */
export const UNNAMED = '(confidential)';
