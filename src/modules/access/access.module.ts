import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { ModelsModule } from '../../models/models.module.js';
import { AccessGuard } from './access.guard.js';
import { AttemptLimiter } from './attempt-limiter.js';
import { Authenticator } from './authenticator.js';
import { CreateTokenHandler } from './create-token.js';
import { CredentialsController } from './credentials.controller.js';
import { LedgerController } from './ledger.controller.js';
import { ManagePeopleHandler } from './manage-people.js';
import { PeopleQueries } from './people-queries.js';
import { PeopleController } from './people.controller.js';
import { RevokeTokenHandler } from './revoke-token.js';
import { SetPasswordHandler } from './set-password.js';
import { SignInHandler } from './sign-in.js';
import { SingleSignOn } from './single-sign-on.js';
import { SsoController } from './sso.controller.js';
import { StartLedgerHandler } from './start-ledger.js';

@Module({
  imports: [ModelsModule],
  controllers: [LedgerController, CredentialsController, PeopleController, SsoController],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    ...[AttemptLimiter, Authenticator, PeopleQueries, SingleSignOn],
    ...[CreateTokenHandler, ManagePeopleHandler, RevokeTokenHandler, SetPasswordHandler, SignInHandler],
    StartLedgerHandler,
  ],
})
export class AccessModule {}
