import { Injectable } from '@nestjs/common';
import { END_OF_TIME, formatDay, Day, parseDay } from '../domain/base/calendar/day.js';
import { Refusal } from '../domain/base/refusal.js';
import { Family } from '../domain/engine/methodology/family-register.js';
import { Branch } from '../domain/engine/replay/corrected-chain.js';
import { SavedStates, Replay } from '../domain/engine/replay/replay.js';
import { IndexRecord } from '../domain/record/index-record.js';
import { chainInView, placeOfDay, type View } from '../domain/record/views.js';
import { IndexAtClose } from '../domain/workflows/analysis/index-turnover.js';
import { Ledger } from '../ledger/ledger.js';
import { RecordReader } from './record-reader.js';

/** A point in time and a view. By default, the last close of the official record, as known now. */
export interface IndexDayRequest {
  /** A ledger position, or a user's text for a position or a time. */
  readonly knownAt?: number | string;
  readonly asOf?: Day | string;
  readonly view?: View;
  readonly rerunReviews?: boolean;
}

/** The days of an index's family in one view, and a replay that gives the state after any of them. */
export interface IndexDays extends Branch {
  readonly record: IndexRecord;
  readonly knownAt: number;
  readonly family: Family;
  readonly saved: SavedStates;
  readonly replay: Replay;
}

export interface IndexDay extends IndexDays {
  /** The place in `chain` of the last close on or before the date asked for. */
  readonly place: number;
}

/** Finds an index on a day, as known at a point in time. */
@Injectable()
export class IndexDayReader {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async days(id: string, { knownAt: asked, view = 'published', rerunReviews }: IndexDayRequest): Promise<IndexDays> {
    const knownAt = typeof asked === 'number' ? asked : await this.ledger.resolve(asked);
    const record = await this.records.at(knownAt);
    const { family } = record.families.index(id, knownAt);
    const branch = await chainInView(record, family.id, knownAt, view, rerunReviews, (each) =>
      this.records.savedStates(record, each),
    );
    const saved = await this.records.savedStates(record, family.id);
    return { ...branch, record, knownAt, family, saved, replay: new Replay(record.facts, saved) };
  }

  async day(id: string, request: IndexDayRequest): Promise<IndexDay> {
    const days = await this.days(id, request);
    const { asOf = END_OF_TIME } = request;
    return { ...days, place: placeOfDay(days.chain, typeof asOf === 'string' ? parseDay(asOf) : asOf, id) };
  }

  /** Replays to that day's close. */
  async atClose(id: string, request: IndexDayRequest): Promise<IndexAtClose> {
    const { family, chain, place, replay } = await this.day(id, request);
    const state = await replay.stateAfter(chain, place);
    const index = state.rules.indexes.find((one) => one.id === id);
    if (!index) throw new Refusal('not-found', `${id} was not an index of ${family.id} on ${formatDay(state.day)}.`);
    return { state, index };
  }
}
