import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import {
  decideTakeover,
  historyChanges,
  readHistory,
  replacementEvents,
} from '../../../domain/workflows/products/takeover.js';
import type { Caller } from '../../../ledger/caller.js';
import { CaseReader } from '../../../models/case-reader.js';
import { TakeoverReader } from '../../../models/daily-readers.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { UploadedFile } from '../../http/uploads.js';
import { packFile } from '../../intake/pack-file.js';
import type { TakeoverReply, TakeoverRequest } from './handover.dto.js';
import { readLevels } from './outside-tables.js';

/** Imports the official history of an index that another calculator has run until its base date. */
export class TakeOver extends Command<TakeoverReply> {
  constructor(
    readonly caller: Caller,
    readonly index: string,
    readonly file: UploadedFile,
    readonly request: TakeoverRequest,
  ) {
    super();
  }
}

@CommandHandler(TakeOver)
export class TakeOverHandler implements ICommandHandler<TakeOver> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly cases: CaseReader,
    private readonly records: RecordReader,
    private readonly takeovers: TakeoverReader,
  ) {}

  async execute({ caller, index, file: upload, request }: TakeOver): Promise<TakeoverReply> {
    const { rows, warnings } = await readLevels(index, upload, request.options ?? {});
    const file = { name: upload.name, sha256: upload.sha256 };
    const parts = await packFile(upload);
    const intent = { name: 'takeover', content: { index, file, ...request }, request: { index, request } };
    return this.recorder.transact(caller, intent, async (head) => {
      const record = await this.records.at(head);
      const { event, body, ignored } = await decideTakeover(record, head, {
        index,
        file,
        rows,
        calculator: request.calculator,
      });
      const { days, first, last, bodies, calculator } = event.data;
      const earlier = (await this.takeovers.at(head)).byIndex.get(index);
      const isKnown = earlier?.bodies.levels === bodies.levels && earlier.calculator === calculator;
      if (earlier && !isKnown && !request.replace) {
        const sides = `${earlier.days} days from ${earlier.calculator}, which differ from these ${days}`;
        throw new Refusal('already-exists', `${index} has a history of ${sides}. --replace puts these in their place.`);
      }
      const left = ignored > 0 ? [`${ignored} rows are for days after the base date. reconcile compares those.`] : [];
      const result = { index, days, first, last, warnings: [...warnings, ...left] };
      if (isKnown) return { facts: [], result: () => result };
      const before = earlier && (await this.takeovers.inherited(index, head))!.days;
      const report = {
        id: (await this.cases.at(head)).nextId(),
        reporter: caller.actor,
        reported: caller.now.slice(0, 10),
      };
      const replaced = before ? replacementEvents(event.data, before, readHistory(body.content), report) : [];
      return {
        facts: [],
        events: [event, ...replaced],
        bodies: [body],
        shown: historyChanges(index, before ?? [], readHistory(body.content)),
        whileHeld: { warnings: result.warnings },
        control: {
          name: 'confirmImports',
          what: `${before ? 'Replace' : 'Import'} the history of ${index} from ${file.name}`,
        },
        files: { listed: [{ ...file, size: upload.size, parts: parts.length }], parts },
        result: () => ({
          ...result,
          warnings: [
            ...result.warnings,
            ...(before ? [`It replaces official history: see ${report.id} and its notice.`] : []),
          ],
        }),
      };
    });
  }
}
