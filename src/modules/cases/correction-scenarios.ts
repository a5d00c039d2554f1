import { Injectable } from '@nestjs/common';
import { assess } from '../../domain/workflows/cases/assess-case.js';
import { openParts } from '../../domain/workflows/cases/case-parts.js';
import { watchForLateFacts } from '../../domain/workflows/cases/watch.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import { Importer, type ImportOrder } from '../intake/importer.js';
import type { ScenarioRequest } from './case-requests.dto.js';
import { impactView } from './case-views.js';
import type { ImpactView } from './impact.dto.js';

/** Tries corrections before they are recorded. */
@Injectable()
export class CorrectionScenarios {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
    private readonly importer: Importer,
  ) {}

  /** A scenario: the impact that a case would show if these files were recorded. It records nothing. */
  async impact(caller: Caller, order: ImportOrder, request: ScenarioRequest): Promise<ImpactView> {
    const head = await this.ledger.resolve();
    const before = await this.files.context(head, caller.progress);
    const { facts } = before.record;
    const decided = await this.importer.decide(
      caller,
      facts,
      head,
      await this.importer.read(caller, facts, head, order),
    );
    const { context, cases } = await watchForLateFacts(before, [decided], {
      actor: caller.actor,
      now: caller.now,
      case: request.case,
    });
    const id = cases[0] ?? request.case;
    const parts = id === undefined ? [] : await openParts(context, context.cases.get(id));
    const assessment = await assess(context, parts, {
      rewritePositions: true,
      rerunReviews: request.rerunReviews ?? false,
    });
    const view = impactView(assessment, head, request.index);
    return { ...view, warnings: [...decided.summary.warnings, ...view.warnings] };
  }
}
