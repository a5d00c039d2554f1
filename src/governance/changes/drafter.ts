import { Injectable } from '@nestjs/common';
import { optionalDay } from '../../domain/calendar/day.js';
import { textColumn } from '../../domain/columns/column-pack.js';
import { type Body, bodyOf } from '../../domain/events/event.js';
import type { Proposal, Subject } from '../../domain/governance/changes/change-events.js';
import { basisOf } from '../../domain/governance/changes/decide-proposal.js';
import type { Context } from '../../domain/governance/changes/standing.js';
import { analyseImpact } from '../../domain/governance/impact/analyse-impact.js';
import type { ImpactRequest } from '../../domain/governance/impact/side-tests.js';
import { parsePolicy } from '../../domain/governance/policy.js';
import type { UploadedFile } from '../../http/uploads.js';
import { MethodologyReader } from '../../indexes/methodology-reader.js';
import { readText } from '../../intake/reading/read-text.js';
import type { Caller } from '../../ledger/caller.js';
import { Records } from '../../ledger/records.js';

export interface DraftFile {
  readonly holds: 'methodology' | 'policy';
  readonly file: UploadedFile;
}

/** Makes the body that pins a proposal's impact analysis. */
export type Analyst = (context: Context, head: number, proposal: Proposal) => Promise<Body>;

/** The work of a proposal that needs files and facts: reading its document, and replaying it. */
@Injectable()
export class Drafter {
  constructor(
    private readonly records: Records,
    private readonly reader: MethodologyReader,
  ) {}

  async read({ holds, file }: DraftFile, head: number): Promise<Subject> {
    if (holds === 'policy') return { kind: 'policy', policy: parsePolicy(await readText(file), file.name) };
    const methodology = await this.reader.read(file, (await this.records.at(head)).book, head);
    return { kind: 'methodology', family: methodology.id, methodology };
  }

  /** One command's analyst. If the command must be decided again, the same two documents are not replayed again. */
  analyst(caller: Caller, from?: string): Analyst {
    let last: { key: string; body: Body } | undefined;
    return async (context, head, proposal) => {
      const key = `${proposal.basis} ${proposal.hash}`;
      if (last?.key === key) return last.body;
      const impact = await analyseImpact(await this.impactRequest(caller, context, head, proposal, from));
      return (last = { key, body: bodyOf(textColumn(JSON.stringify(impact)), { compress: true }) }).body;
    };
  }

  async impactRequest(
    { progress }: Caller,
    context: Context,
    head: number,
    proposal: Proposal,
    from?: string,
  ): Promise<ImpactRequest> {
    return {
      record: await this.records.at(head),
      ...{ head, today: context.today, proposal, from: optionalDay(from) },
      current: basisOf(context, proposal)?.methodology,
      onDay: (family, done, total) => progress(`Replaying ${family}`, done, total),
    };
  }
}
