import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access.guard.js';
import { LedgerController } from './ledger.controller.js';
import { StartLedgerHandler } from './start-ledger.js';

@Module({
  controllers: [LedgerController],
  providers: [{ provide: APP_GUARD, useClass: AccessGuard }, StartLedgerHandler],
})
export class AccessModule {}
