import { ERROR_KINDS, type ErrorKind } from '../../domain/engine/error-kind.js';
import { FACT_KINDS, type FactKind } from '../../domain/facts/input-rows.js';
import { REMEDIES, type Remedy } from '../../domain/workflows/cases/case-events.js';
import { CASE_STATUSES, type CaseStatus } from '../../domain/workflows/cases/case-register.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../http/fields.js';
import { AsOfQuery, ReasonRequest } from '../http/requests.js';
import { ImportRequest } from '../intake/intake.dto.js';

export class CasesQuery extends AsOfQuery {
  @ChoiceField('Only cases with this status.', CASE_STATUSES, { optional: true }) status?: CaseStatus;
}

export class CaseQuery extends AsOfQuery {
  @TextField("List only this index's levels under `impact`.", { optional: true }) index?: string;
  @FlagField('Show a restatement that leaves past members and share positions as they stood.') keepPositions?: boolean;
  @FlagField('Show a restatement that runs past reviews again.') rerunReviews?: boolean;
}

export class ReportRequest {
  @ChoiceField('What went wrong.', ERROR_KINDS) kind!: ErrorKind;
  @TextField('What was seen.') description!: string;
  @TextField('Who found it. By default, the account that sends the report.', { optional: true, longest: 200 })
  reporter?: string;
  @TextField('The index in which it was seen.', { optional: true }) index?: string;
  @DateField('The day on which it was seen.', { optional: true }) date?: string;
}

export class ScenarioRequest extends ImportRequest {
  @TextField("Try the files together with this open case's facts.", { optional: true }) case?: string;
  @TextField("List only this index's levels under `impact`.", { optional: true }) index?: string;
  @FlagField('Run past reviews again.') rerunReviews?: boolean;
}

export class CorrectionParameters {
  @TextField('The case.') id!: string;
  @ChoiceField('The kind of input.', FACT_KINDS) kind!: FactKind;
}

export class SplitRequest extends ReasonRequest {
  @ChoiceField('Move facts of these kinds.', FACT_KINDS, { optional: true, list: true }) kinds?: FactKind[];
  @TextField('Move facts about these securities, currencies or actions.', { optional: true, list: true })
  subjects?: string[];
  @DateField('Move facts with these dates.', { optional: true, list: true }) dates?: string[];
  @TextField('Move facts from these imports or retractions.', { optional: true, list: true }) origins?: string[];
}

export class MergeRequest extends ReasonRequest {
  @TextField('The cases whose facts this one takes over.', { list: true }) cases!: string[];
}

export class DecideRequest extends ReasonRequest {
  @ChoiceField('What is to be done.', REMEDIES) remedy!: Remedy;
  @TextField("Decide only this family's parts.", { optional: true }) family?: string;
  @DateField('Decide only the parts with these error dates.', { optional: true, list: true }) dates?: string[];
  @FlagField('With `restate`: also rewrite past members and share positions.') rewritePositions?: boolean;
  @FlagField('With `restate`: also run past reviews again. It implies `rewritePositions`.') rerunReviews?: boolean;
  @CountField('The `knownAt` of the impact that was seen. By default, the last that this account was shown.', {
    optional: true,
  })
  shownAt?: number;
}
