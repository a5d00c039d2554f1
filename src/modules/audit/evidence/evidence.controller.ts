import { createReadStream } from 'node:fs';
import { Body, Controller, Header, Param, Query, StreamableFile } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { checkEvidence } from '../../../domain/workflows/evidence/check-evidence.js';
import { download } from '../../http/downloads.js';
import { Computes, Reads } from '../../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { CheckEvidenceRequest, EvidenceQuery, EvidenceReportView, ReportQuery } from './evidence.dto.js';
import { ExportEvidence } from './export-evidence.js';
import { REPORT_POLICY } from './report-page.js';
import { WriteAuditReport } from './write-audit-report.js';

@ApiTags('audit')
@Controller('api')
export class EvidenceController {
  constructor(private readonly queries: QueryBus) {}

  @Reads('indexes/:index/evidence', 'audit', "One file with all that a period's levels depend on", String)
  @ApiProduces('application/jsonl')
  async export(@Param('index') index: string, @Query() query: EvidenceQuery): Promise<StreamableFile> {
    const lines = await this.queries.execute(new ExportEvidence(index, query));
    return download(`${index}-${query.from}-${query.to}.evidence.jsonl`, lines, 'application/jsonl');
  }

  @Computes(
    'evidence-checks',
    { orNoLedgerYet: 'audit' },
    'Check an evidence file, using nothing of this ledger',
    EvidenceReportView,
  )
  @TakesFiles(CheckEvidenceRequest)
  check(@OneFile() file: UploadedFile, @Body() trusted: CheckEvidenceRequest): Promise<EvidenceReportView> {
    return checkEvidence(createReadStream(file.path), trusted);
  }

  @Reads('audit-report', 'audit', 'A printable page of the records for a period', String)
  @ApiProduces('text/html')
  @Header('content-security-policy', REPORT_POLICY)
  async report(@Query() query: ReportQuery): Promise<StreamableFile> {
    const page = await this.queries.execute(new WriteAuditReport(query));
    return new StreamableFile(Buffer.from(page), { type: 'text/html; charset=utf-8' });
  }
}
