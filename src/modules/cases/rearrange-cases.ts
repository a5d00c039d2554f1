import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { openParts } from '../../domain/workflows/cases/case-parts.js';
import { decideMerge, decideReopen, decideSplit } from '../../domain/workflows/cases/decide-case.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import type { ReasonRequest } from '../http/requests.js';
import type { MergeRequest, SplitRequest } from './case-requests.dto.js';
import type { CaseReply } from './case-views.dto.js';

export type Rearrangement =
  | { readonly step: 'split'; readonly request: SplitRequest }
  | { readonly step: 'merge'; readonly request: MergeRequest }
  | { readonly step: 'reopen'; readonly request: ReasonRequest };

/** The reply names the case to work on next: after a split, the new one. */
export class RearrangeCase extends Command<CaseReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly change: Rearrangement,
  ) {
    super();
  }
}

@CommandHandler(RearrangeCase)
export class RearrangeCaseHandler implements ICommandHandler<RearrangeCase> {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
  ) {}

  execute({ caller, id, change }: RearrangeCase): Promise<CaseReply> {
    const intent = { name: `case ${change.step}`, content: { id, ...change.request } };
    return this.ledger.transact(caller, intent, async (head) => {
      const context = await this.files.context(head);
      const investigation = context.cases.get(id);
      if (change.step === 'split') {
        const { reason, ...facts } = change.request;
        const { events, into } = decideSplit(context.cases, investigation, await openParts(context, investigation), {
          facts,
          reason,
        });
        return { events, result: { id: into } };
      }
      const { reason } = change.request;
      const events =
        change.step === 'merge'
          ? decideMerge(
              investigation,
              change.request.cases.map((other) => context.cases.get(other)),
              reason,
            )
          : decideReopen(investigation, reason);
      return { events, result: { id: investigation.id } };
    });
  }
}
