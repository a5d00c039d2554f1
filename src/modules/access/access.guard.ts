import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import type { Credential } from '../../domain/access/access-events.js';
import { type EntitledProduct, noSuchIndex } from '../../domain/access/entitlements.js';
import { People } from '../../domain/access/people.js';
import { may, type Permission, PERMISSIONS } from '../../domain/access/roles.js';
import type { Day } from '../../domain/base/calendar/day.js';
import { dayOfInstant, type Instant, parseInstant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import { type Caller, isStaff, NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { EventStore } from '../../ledger/event-store.js';
import { Ledger } from '../../ledger/ledger.js';
import { EntitlementReader } from '../../models/control-readers.js';
import { PeopleReader } from '../../models/people-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import { type ApiRequest, PRODUCT, requestOf, REQUIREMENT, type Requirement } from '../http/caller.js';
import { HEADERS } from '../http/protocol.js';
import { IN_PROCESS } from '../http/transport.js';
import { Authenticator } from './authenticator.js';
import { requireCsrfToken, sessionOf } from './browser.js';
import { SingleSignOn } from './single-sign-on.js';

/** Decides who is calling, and whether they may use the route. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly people: PeopleReader,
    private readonly authenticator: Authenticator,
    private readonly sso: SingleSignOn,
    private readonly records: RecordReader,
    private readonly entitlements: EntitlementReader,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const requirement = this.reflector.get<Requirement | undefined>(REQUIREMENT, context.getHandler());
    if (requirement === undefined) throw new Refusal('forbidden', 'This route declares no permission.');
    if (requirement === 'open') return true;

    const request = requestOf(context);
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const header = (name: string): string | undefined => request.headers[name]?.toString();
    const [named, setTime] = [header(HEADERS.as), header(HEADERS.now)];
    const isInProcess = request.socket.remoteAddress === IN_PROCESS;
    const permission = typeof requirement === 'string' ? requirement : requirement.orNoLedgerYet;
    const identity = await this.ledger.findIdentity();
    if (identity) void reply.headers({ [HEADERS.mode]: identity.mode, 'cache-control': 'no-store' });
    else if (!isInProcess) {
      throw new Refusal('unauthenticated', 'There is no ledger here yet. Start one on the server itself, with init.');
    } else if (typeof requirement === 'string') await this.ledger.identity();
    if (identity && (named ?? setTime) !== undefined) await this.ledger.requireSandbox('--as or --now');

    const now = setTime === undefined ? this.clock.now() : parseInstant(setTime);
    const today = dayOfInstant(now);
    const vouched = identity && (await this.sso.bearerOf(request.headers.authorization));
    const people = identity ? await this.people.at(await this.store.head()) : People.ofSandbox();
    const credential: { account: string; id?: string } | undefined =
      vouched ?? (identity && (await this.credentialOf(request, people, now)));
    if (!credential && !(isInProcess && identity?.mode !== 'governed')) {
      throw new Refusal('unauthenticated', 'This needs a token: give --token, or set INDEXLEDGER_TOKEN.');
    }
    if (credential && named !== undefined && named !== credential.account) {
      throw new Refusal('forbidden', `This token is that of "${credential.account}", who cannot act as "${named}".`);
    }

    const needed = [permission, ...(asksForUnpublishedView(request) ? (['read-ledger'] as const) : [])];
    const { account: actor } = people.account(credential?.account ?? named ?? firstWhoMay(people, permission, today));
    const roles = people.rolesOf(actor, today);
    // Someone who waits for a seat has no role yet, and still needs to sign in.
    const lacking = needed.find((each) => each !== 'own-credentials' && !may(roles, each));
    if (lacking) {
      const holders = `It goes with the roles: ${PERMISSIONS[lacking].join(', ')}.`;
      throw new Refusal('forbidden', `The account "${actor}" does not have the permission "${lacking}". ${holders}`);
    }
    request.caller = {
      actor,
      roles,
      credential: credential?.id,
      isUnnamed: (credential?.account ?? named) === undefined,
      now,
      clockIsSet: setTime !== undefined,
      idempotencyKey: header(HEADERS.idempotencyKey),
      progress: NO_PROGRESS,
    };
    await this.requireEntitlement(context, request.caller);
    return true;
  }

  /** Checked here, so that no route about an index can forget it. One that names no product needs the constituents. */
  private async requireEntitlement(context: ExecutionContext, caller: Caller): Promise<void> {
    const { index, product: named = 'closing' } = requestOf(context).params as {
      index?: string;
      product?: EntitledProduct;
    };
    if (index === undefined || isStaff(caller)) return;
    const head = await this.store.head();
    if (!(await this.records.families(head)).findIndex(index, head)) throw noSuchIndex(index);
    const product = this.reflector.get<EntitledProduct | undefined>(PRODUCT, context.getHandler()) ?? named;
    (await this.entitlements.audienceOf(caller)).require(index, product);
  }

  private async credentialOf(request: ApiRequest, people: People, now: Instant): Promise<Credential | undefined> {
    const { authorization } = request.headers;
    if (authorization !== undefined) {
      return this.authenticator.bySecret(people, 'token', /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '', now);
    }
    const session = sessionOf(request);
    if (session === undefined) return undefined;
    const credential = await this.authenticator.bySecret(people, 'session', session, now);
    requireCsrfToken(request, session);
    return credential;
  }
}

/** Checked here, so that no route that takes a view can forget that subscribers see only the published one. */
function asksForUnpublishedView({ query }: ApiRequest): boolean {
  const { view = 'published' } = query as { view?: unknown };
  return view !== 'published';
}

function firstWhoMay(people: People, permission: Permission, today: Day): string {
  const account = [...people.accounts.keys()].find((each) => may(people.rolesOf(each, today), permission));
  if (account === undefined) throw new Refusal('forbidden', `No account has the permission "${permission}".`);
  return account;
}
