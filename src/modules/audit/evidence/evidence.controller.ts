import { createReadStream } from 'node:fs';
import { Body, Controller, Header, Param, Query, StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { checkEvidence } from '../../../domain/workflows/evidence/check-evidence.js';
import { download } from '../../http/downloads.js';
import { Computes, LongRunning, Reads } from '../../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { CheckEvidenceRequest, EvidenceQuery, EvidenceReportView, ReportQuery } from './evidence.dto.js';
import { REPORT_POLICY } from './report-page.js';
import { AuditReportWriter } from './audit-report-writer.js';
import { EvidenceExporter } from './evidence-exporter.js';

@ApiTags('audit')
@Controller('api')
export class EvidenceController {
  constructor(
    private readonly exporter: EvidenceExporter,
    private readonly reports: AuditReportWriter,
  ) {}

  @Reads('indexes/:index/evidence', 'audit', "One file with all that a period's levels depend on", String)
  @LongRunning()
  @ApiProduces('application/jsonl')
  async export(@Param('index') index: string, @Query() query: EvidenceQuery): Promise<StreamableFile> {
    const lines = await this.exporter.export(index, query);
    return download(`${index}-${query.from}-${query.to}.evidence.jsonl`, lines, 'application/jsonl');
  }

  @Computes(
    'evidence-checks',
    { orNoLedgerYet: 'audit' },
    'Check an evidence file, using nothing of this ledger',
    EvidenceReportView,
  )
  @LongRunning()
  @TakesFiles(CheckEvidenceRequest)
  check(@OneFile() file: UploadedFile, @Body() trusted: CheckEvidenceRequest): Promise<EvidenceReportView> {
    return checkEvidence(createReadStream(file.path), trusted);
  }

  @Reads('audit-report', 'audit', 'A printable page of the records for a period', String)
  @LongRunning()
  @ApiProduces('text/html')
  @Header('content-security-policy', REPORT_POLICY)
  async report(@Query() query: ReportQuery): Promise<StreamableFile> {
    const page = await this.reports.write(query);
    return new StreamableFile(Buffer.from(page), { type: 'text/html; charset=utf-8' });
  }
}
