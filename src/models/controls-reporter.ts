import { Injectable } from '@nestjs/common';
import type { Instant } from '../domain/base/calendar/instant.js';
import {
  auditControls,
  type ControlsReport,
  WATCHED_EVENT_TYPES,
} from '../domain/workflows/controls/controls-report.js';
import { EventStore } from '../ledger/event-store.js';

/** Works out, from the events alone, who made and who confirmed each intervention. */
@Injectable()
export class ControlsReporter {
  constructor(private readonly store: EventStore) {}

  /** Those recorded on the days `from` through `to`. By default, all. */
  async report(through: number, from = '', to = '9999'): Promise<ControlsReport> {
    const { interventions, exceptions } = auditControls(await this.store.read({ types: WATCHED_EVENT_TYPES, through }));
    const isInPeriod = ({ recordedAt }: { recordedAt: Instant }): boolean =>
      recordedAt >= from && recordedAt.slice(0, 10) <= to;
    return { interventions: interventions.filter(isInPeriod), exceptions: exceptions.filter(isInPeriod) };
  }
}
