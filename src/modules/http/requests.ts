import { DateField, TextField } from './fields.js';

export class KnownAtQuery {
  @TextField('Answer as the ledger stood at this position or time. By default, now.', { optional: true })
  knownAt?: string;
}

export class AsOfQuery extends KnownAtQuery {
  @DateField('Leave out whatever is dated later.', { optional: true }) asOf?: string;
}

export class ReasonRequest {
  @TextField('Why.') reason!: string;
}

export class DocumentRequest extends KnownAtQuery {
  @TextField('An index or a catalog entry. Or else send a methodology as a file.', { optional: true }) name?: string;
}
