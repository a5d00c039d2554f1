import type { IsoDate } from '../../base/calendar/day.js';
import type { Recorded } from '../../base/events/event.js';

export function complianceStream(family: string): string {
  return `compliance:${family}`;
}

interface RulingSubject {
  readonly id: string;
  readonly family: string;
  readonly security: string;
  readonly reason: string;
}

/** The index's supervisory board spares a security from one step, for a time. */
export interface ExceptionGranted {
  readonly type: 'ExceptionGranted';
  readonly data: RulingSubject & { readonly step: string; readonly from: IsoDate; readonly until: IsoDate };
}

/** A member no longer complies, or never did, and leaves after notice. */
export interface RemovalAnnounced {
  readonly type: 'RemovalAnnounced';
  readonly data: RulingSubject & {
    readonly announced: IsoDate;
    /** The first day without it. */
    readonly effective: IsoDate;
    /** Where it was a member by mistake, the first day on which it should not have been. */
    readonly inErrorSince?: IsoDate;
  };
}

export type ComplianceEvent = ExceptionGranted | RemovalAnnounced;

export const COMPLIANCE_EVENT_TYPES: readonly ComplianceEvent['type'][] = ['ExceptionGranted', 'RemovalAnnounced'];

export class ComplianceRegister {
  private readonly events: Recorded<ComplianceEvent>[] = [];

  record(event: Recorded<ComplianceEvent>): void {
    this.events.push(event);
  }

  of<T extends ComplianceEvent['type']>(type: T, family: string): Extract<Recorded<ComplianceEvent>, { type: T }>[] {
    return this.events.filter(
      (event): event is Extract<Recorded<ComplianceEvent>, { type: T }> =>
        event.type === type && event.data.family === family,
    );
  }
}
