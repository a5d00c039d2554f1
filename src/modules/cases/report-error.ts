import { readFile } from 'node:fs/promises';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { noSuchIndex } from '../../domain/access/entitlements.js';
import { formatDay } from '../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import { caseEvent } from '../../domain/workflows/cases/decide-case.js';
import { type Caller, isStaff } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { vaultEntry } from '../../ledger/vault.js';
import { CaseReader } from '../../models/case-reader.js';
import { EntitlementReader } from '../../models/control-readers.js';
import { RecordReader } from '../../models/record-reader.js';
import type { UploadedFile } from '../http/uploads.js';
import type { ReportRequest } from './case-requests.dto.js';
import type { CaseReply } from './case-views.dto.js';

const ATTACHMENT_BYTES = 25 * 2 ** 20;

export class ReportError extends Command<CaseReply> {
  constructor(
    readonly caller: Caller,
    readonly request: ReportRequest,
    readonly files: readonly UploadedFile[] = [],
  ) {
    super();
  }
}

@CommandHandler(ReportError)
export class ReportErrorHandler implements ICommandHandler<ReportError> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly entitlements: EntitlementReader,
    private readonly files: CaseReader,
  ) {}

  async execute({ caller, request, files }: ReportError): Promise<CaseReply> {
    if (files.reduce((bytes, { size }) => bytes + size, 0) > ATTACHMENT_BYTES) {
      throw new Refusal('bad-request', `A report's attachments may hold ${ATTACHMENT_BYTES / 2 ** 20} MiB in all.`);
    }
    const { kind, description, reporter = caller.actor, index = null, date = null } = request;
    const secrets = await Promise.all(files.map(async ({ path }) => vaultEntry(await readFile(path))));
    const attachments = files.map(({ name, size }, i) => ({ name, size, entry: secrets[i].hash }));
    const content = { ...request, files: files.map(({ sha256 }) => sha256) };
    return this.ledger.transact(caller, { name: 'case report', content }, async (head) => {
      if (index !== null && !isStaff(caller)) {
        if (!(await this.records.families(head)).findIndex(index, head)) throw noSuchIndex(index);
        (await this.entitlements.audienceOf(caller)).require(index);
      } else if (index !== null) (await this.records.families(head)).index(index, head);
      const id = (await this.files.at(head)).nextId();
      const reported = formatDay(dayOfInstant(caller.now));
      const data = { id, origin: 'report', kind, reporter, description, reported, index, date, attachments } as const;
      return { events: [caseEvent('CaseOpened', data)], secrets, result: { id } };
    });
  }
}
