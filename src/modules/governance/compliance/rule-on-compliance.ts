import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import {
  type ComplianceContext,
  type ComplianceDecision,
  decideException,
  decideRemoval,
} from '../../../domain/workflows/compliance/decide-compliance.js';
import type { Caller } from '../../../ledger/caller.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';
import type { RecordReply } from '../../http/replies.js';
import { ComplianceReader } from './compliance-reader.js';
import type { ExceptionRequest, RemovalRequest } from './compliance.dto.js';

export type ComplianceRuling =
  ({ readonly type: 'exception' } & ExceptionRequest) | ({ readonly type: 'removal' } & RemovalRequest);

/** Records an exception to a screen, or announces a member's removal. */
export class RuleOnCompliance extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly index: string,
    readonly ruling: ComplianceRuling,
  ) {
    super();
  }
}

@CommandHandler(RuleOnCompliance)
export class RuleOnComplianceHandler implements ICommandHandler<RuleOnCompliance> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly compliance: ComplianceReader,
    private readonly reader: IndexDayReader,
  ) {}

  execute({ caller, index, ruling }: RuleOnCompliance): Promise<RecordReply> {
    return this.recorder.transact(caller, { name: 'rule-on-compliance', content: { index, ruling } }, async (head) => {
      const context = { ...(await this.compliance.context(index, head)), today: dayOfInstant(caller.now) };
      const { id, ruling: event, facts, notices } = await this.decide(context, ruling);
      const what = `Record the ${ruling.type} of ${ruling.security} in ${index}: ${ruling.reason}`;
      return {
        before: [event],
        facts: [facts],
        control: { name: 'confirmImports', what },
        events: notices,
        result: () => ({ id }),
      };
    });
  }

  private async decide(context: ComplianceContext, ruling: ComplianceRuling): Promise<ComplianceDecision> {
    if (ruling.type === 'exception') return decideException(context, { ...ruling, until: parseDay(ruling.until) });
    const { state } = await this.reader.atClose(context.family.id, { knownAt: context.head });
    const inErrorSince = ruling.inErrorSince === undefined ? undefined : parseDay(ruling.inErrorSince);
    return decideRemoval(context, state, { ...ruling, inErrorSince });
  }
}
