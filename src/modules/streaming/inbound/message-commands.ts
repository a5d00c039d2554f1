import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { hashOf } from '../../../domain/base/proofs/hash.js';
import { Refusal } from '../../../domain/base/refusal.js';
import type { Caller } from '../../../ledger/caller.js';
import { ReportRequest } from '../../cases/case-requests.dto.js';
import { ReportError } from '../../cases/report-error.js';
import { RequestValidation } from '../../http/validation.js';
import { ImportFacts } from '../../intake/import-facts.js';
import { FACT_TOPICS, REPORTS_TOPIC } from '../kafka/kafka-topics.js';
import { jsonIn, type OpenedMessage } from './envelope.js';

/** Turns a message into the command that its file, or its request, would have been. */
@Injectable()
export class MessageCommands {
  private readonly validation = new RequestValidation();

  constructor(private readonly commands: CommandBus) {}

  /** The message's identity is its idempotency key, so the ledger itself knows a repeat, in the same commit. */
  async execute(account: Caller, topic: string, name: string, message: OpenedMessage): Promise<void> {
    const caller = { ...account, idempotencyKey: `kafka:${topic}:${message.identity}` };
    if (topic === REPORTS_TOPIC) return this.report(caller, name, message);

    const { content, hasId } = message;
    const folder = await mkdtemp(join(tmpdir(), 'indexledger-message-'));
    try {
      const file = { name, path: join(folder, 'content'), sha256: hashOf(content), size: content.length };
      await writeFile(file.path, content);
      const kind = FACT_TOPICS[topic as keyof typeof FACT_TOPICS];
      // A new id says that the sender means it anew, even if the rows are those of an earlier message.
      await this.commands.execute(
        new ImportFacts(caller, { kind, files: [file], options: {}, again: hasId, streamed: true }),
      );
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  private async report(caller: Caller, name: string, message: OpenedMessage): Promise<void> {
    const body = jsonIn(message, name);
    if (typeof body !== 'object' || Array.isArray(body))
      throw new Refusal('bad-input', `${name}: a report is one object.`);
    const request = await this.validation.transform(body, { type: 'body', metatype: ReportRequest });
    await this.commands.execute(new ReportError(caller, request as ReportRequest));
  }
}
