import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { IndexesModule } from '../indexes/indexes.module.js';
import { AuditController } from './audit.controller.js';
import { AuditReportWriter } from './evidence/audit-report-writer.js';
import { EvidenceExporter } from './evidence/evidence-exporter.js';
import { EvidenceController } from './evidence/evidence.controller.js';
import { InquiryQueries } from './inquiry/inquiry-queries.js';
import { InquiryController } from './inquiry/inquiry.controller.js';
import { EventQueries } from './log/event-queries.js';
import { ProofQueries } from './proofs/proof-queries.js';
import { ProofsController } from './proofs/proofs.controller.js';
import { RotateKeyHandler } from './proofs/rotate-key.js';
import { RebuildProjectionsHandler } from './rebuild-projections.js';
import { LedgerVerifier } from './verification/ledger-verifier.js';

@Module({
  imports: [ModelsModule, IndexesModule],
  controllers: [AuditController, EvidenceController, InquiryController, ProofsController],
  providers: [
    AuditReportWriter,
    EventQueries,
    EvidenceExporter,
    InquiryQueries,
    LedgerVerifier,

    RebuildProjectionsHandler,

    ProofQueries,
    RotateKeyHandler,
  ],
  exports: [LedgerVerifier],
})
export class AuditModule {}
