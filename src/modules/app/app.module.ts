import { type DynamicModule, Module } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { LedgerModule, type LedgerSettings } from '../../ledger/ledger.module.js';
import { AccessModule } from '../access/access.module.js';
import { AuditModule } from '../audit/audit.module.js';
import { BackupModule } from '../backup/backup.module.js';
import { CasesModule } from '../cases/cases.module.js';
import { ControlsModule } from '../controls/controls.module.js';
import { DailyModule } from '../daily/daily.module.js';
import { DemoModule } from '../demo/demo.module.js';
import { GovernanceModule } from '../governance/governance.module.js';
import { IndexesModule } from '../indexes/indexes.module.js';
import { ReviewsModule } from '../indexes/reviews/reviews.module.js';
import { IntakeModule } from '../intake/intake.module.js';
import { JobsModule } from '../jobs/jobs.module.js';
import { type Runtime, RuntimeModule } from '../runtime/runtime.module.js';
import { StreamingModule } from '../streaming/streaming.module.js';
import { HealthController } from './health.controller.js';

@Module({
  imports: [
    AccessModule,
    IntakeModule,
    IndexesModule,
    ReviewsModule,
    DailyModule,
    GovernanceModule,
    CasesModule,
    ControlsModule,
    AuditModule,
    JobsModule,
    BackupModule,
    StreamingModule,
    DemoModule,
  ],
  controllers: [HealthController],
})
export class AppModule {
  static forRoot(settings: LedgerSettings, runtime: Runtime): DynamicModule {
    return {
      module: AppModule,
      imports: [CqrsModule.forRoot(), LedgerModule.forRoot(settings), RuntimeModule.forRoot(runtime)],
    };
  }
}
