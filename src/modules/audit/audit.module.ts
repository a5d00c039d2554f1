import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { AuditController } from './audit.controller.js';
import { EvidenceController } from './evidence/evidence.controller.js';
import { ExportEvidenceHandler } from './evidence/export-evidence.js';
import { WriteAuditReportHandler } from './evidence/write-audit-report.js';
import { DiffStatesHandler } from './inquiry/diff-states.js';
import { ExplainIndexHandler } from './inquiry/explain-index.js';
import { GetHistoryHandler } from './inquiry/get-history.js';
import { InquiryController } from './inquiry/inquiry.controller.js';
import { ListEventsHandler } from './log/list-events.js';
import { ProofsController } from './proofs/proofs.controller.js';
import { Prover } from './proofs/prover.js';
import { RotateKeyHandler } from './proofs/rotate-key.js';
import { RebuildProjectionsHandler } from './rebuild-projections.js';
import { VerifyLedgerHandler } from './verification/verify-ledger.js';

@Module({
  imports: [ModelsModule],
  controllers: [AuditController, EvidenceController, InquiryController, ProofsController],
  providers: [
    ListEventsHandler,
    RebuildProjectionsHandler,
    VerifyLedgerHandler,
    DiffStatesHandler,
    ExplainIndexHandler,
    ExportEvidenceHandler,
    GetHistoryHandler,
    Prover,
    RotateKeyHandler,
    WriteAuditReportHandler,
  ],
})
export class AuditModule {}
