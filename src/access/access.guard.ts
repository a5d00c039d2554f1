import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { parseInstant } from '../domain/calendar/instant.js';
import { may, type Permission, SANDBOX_ACCOUNTS } from '../domain/governance/roles.js';
import { Refusal } from '../domain/refusal.js';
import { REQUIREMENT, type Requirement, requestOf } from '../http/caller.js';
import { HEADERS } from '../http/protocol.js';
import { NO_PROGRESS } from '../ledger/caller.js';
import { Clock } from '../ledger/clock.js';
import { Ledger } from '../ledger/ledger.js';

/** Decides who is calling, and whether they may use the route. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const requirement = this.reflector.get<Requirement | undefined>(REQUIREMENT, context.getHandler());
    if (requirement === undefined) throw new Refusal('forbidden', 'This route declares no permission.');
    if (requirement === 'open') return true;

    const request = requestOf(context);
    const header = (name: string): string | undefined => request.headers[name]?.toString();
    const [account, now] = [header(HEADERS.as), header(HEADERS.now)];
    const permission = typeof requirement === 'string' ? requirement : requirement.orNoLedgerYet;
    const identity = await (typeof requirement === 'string' ? this.ledger.identity() : this.ledger.findIdentity());
    if (identity) void context.switchToHttp().getResponse<FastifyReply>().header(HEADERS.mode, identity.mode);
    if (identity && (account ?? now) !== undefined) await this.ledger.requireSandbox('--as or --now');

    request.caller = {
      actor: actorFor(permission, account),
      now: now === undefined ? this.clock.now() : parseInstant(now),
      clockIsSet: now !== undefined,
      idempotencyKey: header(HEADERS.idempotencyKey),
      progress: NO_PROGRESS,
    };
    return true;
  }
}

function actorFor(permission: Permission, account?: string): string {
  const actor = account ?? Object.keys(SANDBOX_ACCOUNTS).find((name) => may(SANDBOX_ACCOUNTS[name], permission))!;
  if (!Object.hasOwn(SANDBOX_ACCOUNTS, actor)) throw new Refusal('not-found', `There is no account "${actor}".`);
  if (!may(SANDBOX_ACCOUNTS[actor], permission)) {
    throw new Refusal('forbidden', `The account "${actor}" does not have the permission "${permission}".`);
  }
  return actor;
}
