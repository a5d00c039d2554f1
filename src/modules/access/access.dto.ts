import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  BODIES,
  type GoverningBody,
  GRANTED_ROLES,
  type GrantedRole,
  type Permission,
  PERMISSIONS,
  type Role,
  ROLES,
} from '../../domain/access/roles.js';
import type { LedgerMode } from '../../domain/base/events/ledger-events.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../http/fields.js';
import { CommandReply } from '../http/replies.js';
import { ReasonRequest } from '../http/requests.js';

const MODES = ['governed', 'sandbox'];
const NAME = { longest: 200 };

export class InitRequest {
  @FlagField('Start a sandbox, for trying things, and not a governed ledger.') sandbox?: boolean;
  @TextField("The name of a governed ledger's first account.", { optional: true }) admin?: string;
  @ChoiceField('Start a governed ledger with every control on.', ['strict'], { optional: true }) controls?: 'strict';
}

export class LedgerView extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: MODES }) mode!: LedgerMode;
  @ApiProperty({ description: 'The version of the calculation engine that is in force.' }) engine!: number;
}

export class InitReply extends LedgerView {
  @ApiPropertyOptional({ description: "A governed ledger's first admin." }) account?: string;
  @ApiPropertyOptional({ description: "That admin's token. It is never shown again." }) token?: string;
  @ApiPropertyOptional() expires?: string;
}

export class OpenAccountRequest {
  @TextField('The name by which the ledger knows the person.', NAME) account!: string;
  @TextField("The person's full name or title.", { ...NAME, optional: true }) name?: string;
  @ChoiceField('None, for someone who will only hold a seat.', GRANTED_ROLES, { list: true }) roles!: GrantedRole[];
}

export class RolesRequest extends ReasonRequest {
  @ChoiceField('All the roles that the account is to have.', GRANTED_ROLES, { list: true }) roles!: GrantedRole[];
}

export class BodyParameter {
  @ChoiceField('The body.', BODIES) body!: GoverningBody;
}

export class SeatRequest extends ReasonRequest {
  @TextField('Who is to sit.', { list: true }) accounts!: string[];
  @DateField('The first day. By default, today.', { optional: true }) from?: string;
  @DateField('The last day.', { optional: true }) until?: string;
  @TextField('Which of them is to chair.', { optional: true }) chair?: string;
}

export class UnseatRequest extends ReasonRequest {
  @TextField('Who is to leave.') account!: string;
  @DateField('The last day. By default, the seat ends at once.', { optional: true }) until?: string;
}

export class PeopleReply extends CommandReply {
  @ApiProperty({ description: 'The account, or the request.' }) id!: string;
  @ApiProperty({ enum: ['done', 'pending'], description: '`pending` waits for a second person.' }) status!: string;
  @ApiPropertyOptional({ description: 'A one-time code, for its owner to choose a password.' }) invitation?: string;
}

export class TokenRequest {
  @TextField('Whose token it is to be.', NAME) account!: string;
  @CountField('How long it lasts. By default, 90.', { optional: true, min: 1, max: 366 }) days?: number;
  @TextField('What it is for.', { ...NAME, optional: true }) label?: string;
}

export class PasswordTokenRequest extends TokenRequest {
  @TextField("The account's password.", { longest: 1000 }) password!: string;
}

export class TokenReply extends CommandReply {
  @ApiProperty({ description: 'It is never shown again.' }) token!: string;
  @ApiProperty() id!: string;
  @ApiProperty() account!: string;
  @ApiProperty() expires!: string;
}

export class SignInRequest {
  @TextField('The account.', NAME) account!: string;
  @TextField('Only a sandbox on loopback needs none.', { longest: 1000, optional: true }) password?: string;
}

export class EnrolRequest {
  @TextField('The one-time code.', NAME) invitation!: string;
  @TextField('The new password: at least 12 characters.', { longest: 1000 }) password!: string;
}

export class PasswordRequest {
  @TextField('The present password, if there is one.', { longest: 1000, optional: true }) current?: string;
  @TextField('The new password: at least 12 characters.', { longest: 1000 }) password!: string;
}

export class PasswordReply extends CommandReply {
  @ApiProperty() account!: string;
}

export class SignInOptionsView {
  @ApiProperty({ enum: MODES }) mode!: LedgerMode;
  @ApiProperty({ type: [String], description: 'Accounts that need no password from here.' }) accounts!: string[];
  @ApiPropertyOptional({ description: 'Where to send a browser for single sign-on. It takes `returnTo`.' })
  sso?: string;
  @ApiProperty({ description: 'Whether the request came with a session cookie, valid or not.' }) session!: boolean;
}

export class MeView {
  @ApiProperty() account!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ enum: ROLES, isArray: true }) roles!: Role[];
  @ApiProperty({ enum: Object.keys(PERMISSIONS), isArray: true }) permissions!: Permission[];
  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'array', items: { type: 'string' } },
    description: 'The roles that give each permission.',
  })
  rolesByPermission!: Readonly<Record<Permission, readonly Role[]>>;
  @ApiProperty({ enum: MODES }) mode!: LedgerMode;
  @ApiPropertyOptional({ description: 'For a session: what its commands send as `indexledger-csrf`.' }) csrf?: string;
}

export class AccountView {
  @ApiProperty() account!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ enum: ROLES, isArray: true }) roles!: Role[];
  @ApiProperty({ enum: ['active', 'invited', 'closed'] }) status!: string;
  @ApiPropertyOptional({ description: 'Who was shown its invitation, until someone vouches for its owner.' })
  custodian?: string;
  @ApiProperty({ description: 'Whether it is a registered source, whose imports need no second person.' })
  source!: boolean;
}

export class SeatView {
  @ApiProperty({ enum: BODIES }) body!: GoverningBody;
  @ApiProperty() account!: string;
  @ApiProperty({ format: 'date' }) from!: string;
  @ApiPropertyOptional({ format: 'date' }) until?: string;
  @ApiProperty() chair!: boolean;
  @ApiProperty({ description: 'Whether the seat is held on the day asked for.' }) sitting!: boolean;
}

export class AccessRequestView {
  @ApiProperty() id!: string;
  @ApiProperty() what!: string;
  @ApiProperty() reason!: string;
  @ApiProperty() requestedBy!: string;
  @ApiProperty() requestedAt!: string;
  @ApiProperty({ enum: ['pending', 'confirmed', 'declined'] }) status!: string;
  @ApiPropertyOptional() decidedBy?: string;
  @ApiProperty({ type: [String], description: 'Who may confirm it.' }) waitingFor!: string[];
}

export class TokenView {
  @ApiProperty() id!: string;
  @ApiProperty() account!: string;
  @ApiProperty({ enum: ['token', 'session'] }) kind!: string;
  @ApiPropertyOptional() label?: string;
  @ApiProperty() expires!: string;
}
