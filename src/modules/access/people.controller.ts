import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { Reads, Writes } from '../http/operations.js';
import { AsOfQuery, ReasonRequest } from '../http/requests.js';
import {
  AccessRequestView,
  AccountView,
  BodyParameter,
  OpenAccountRequest,
  PeopleReply,
  RolesRequest,
  SeatRequest,
  SeatView,
  UnseatRequest,
} from './access.dto.js';
import { ManagePeople } from './manage-people.js';
import { PeopleQueries } from './people-queries.js';

@ApiTags('people')
@Controller('api')
export class PeopleController {
  constructor(
    private readonly commands: CommandBus,
    private readonly people: PeopleQueries,
  ) {}

  @Reads('accounts', 'read-ledger', 'List the accounts, with their roles on a day', [AccountView])
  accounts(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<AccountView[]> {
    return this.people.accounts(caller, query);
  }

  @Writes('accounts', 'manage-people', 'Open an account, and get its invitation', PeopleReply)
  open(@Who() caller: Caller, @Body() { account, name = account, roles }: OpenAccountRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'open-account', account, name, roles }));
  }

  @Writes('accounts/:account/roles', 'manage-people', "Set an account's roles", PeopleReply)
  roles(@Who() caller: Caller, @Param('account') account: string, @Body() body: RolesRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'set-roles', account, ...body }));
  }

  @Writes('accounts/:account/closure', 'manage-people', 'Close an account for good', PeopleReply)
  close(@Who() caller: Caller, @Param('account') account: string, @Body() body: ReasonRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'close-account', account, ...body }));
  }

  @Writes('accounts/:account/resets', 'manage-people', "Ask for an account's credentials to be reset", PeopleReply)
  reset(@Who() caller: Caller, @Param('account') account: string, @Body() body: ReasonRequest): Promise<PeopleReply> {
    return this.commands.execute(
      new ManagePeople(caller, { type: 'request', change: { kind: 'reset', account }, ...body }),
    );
  }

  @Writes(
    'accounts/:account/invitations',
    'manage-people',
    'Replace an invitation that was never redeemed',
    PeopleReply,
  )
  reissue(@Who() caller: Caller, @Param('account') account: string, @Body() body: ReasonRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'reissue-invitation', account, ...body }));
  }

  @Writes('accounts/:account/vouching', 'confirm-people', "Vouch that an account is in its owner's hands", PeopleReply)
  vouch(@Who() caller: Caller, @Param('account') account: string, @Body() body: ReasonRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'vouch', account, ...body }));
  }

  @Writes('sources/:account/registration', 'manage-people', 'Ask for a service account to be a source', PeopleReply)
  register(
    @Who() caller: Caller,
    @Param('account') account: string,
    @Body() body: ReasonRequest,
  ): Promise<PeopleReply> {
    return this.commands.execute(
      new ManagePeople(caller, { type: 'request', change: { kind: 'source', account }, ...body }),
    );
  }

  @Writes('sources/:account/deregistration', 'confirm-people', "End a source's registration", PeopleReply)
  deregister(
    @Who() caller: Caller,
    @Param('account') account: string,
    @Body() body: ReasonRequest,
  ): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'deregister-source', account, ...body }));
  }

  @Reads('seats', 'read-ledger', 'List the seats on every body, past and present', [SeatView])
  seats(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<SeatView[]> {
    return this.people.seats(caller, query);
  }

  @Writes('bodies/:body/seats', 'manage-people', 'Ask for people to be seated', PeopleReply)
  seat(@Who() caller: Caller, @Param() { body }: BodyParameter, @Body() request: SeatRequest): Promise<PeopleReply> {
    return this.commands.execute(ManagePeople.seat(caller, body, request));
  }

  @Writes('bodies/:body/departures', 'manage-people', 'Ask for a seat to end', PeopleReply)
  unseat(
    @Who() caller: Caller,
    @Param() { body }: BodyParameter,
    @Body() request: UnseatRequest,
  ): Promise<PeopleReply> {
    return this.commands.execute(ManagePeople.unseat(caller, body, request));
  }

  @Reads('access-requests', 'read-ledger', 'List the requests for seats, resets, roles and sources', [
    AccessRequestView,
  ])
  requests(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<AccessRequestView[]> {
    return this.people.requests(caller, query);
  }

  @Writes('access-requests/:id/confirmation', 'confirm-people', 'Confirm a request, as the second person', PeopleReply)
  confirm(@Who() caller: Caller, @Param('id') id: string): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'confirm', id }));
  }

  @Writes('access-requests/:id/refusal', 'confirm-people', 'Decline or take back a request', PeopleReply)
  decline(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<PeopleReply> {
    return this.commands.execute(new ManagePeople(caller, { type: 'decline', id, reason }));
  }
}
