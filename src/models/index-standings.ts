import { Injectable } from '@nestjs/common';
import { type Day, formatDay } from '../domain/base/calendar/day.js';
import { Refusal } from '../domain/base/refusal.js';
import { Replay } from '../domain/engine/replay/replay.js';
import { placeOfDay } from '../domain/record/views.js';
import type { Standing } from '../domain/workflows/analysis/index-turnover.js';
import { RecordReader } from './record-reader.js';

/** Gives an index as it was published for the last close on or before a day. */
@Injectable()
export class IndexStandings {
  constructor(private readonly records: RecordReader) {}

  async at(id: string, knownAt: number, day: Day): Promise<Standing> {
    const record = await this.records.at(knownAt);
    const { family } = record.families.index(id, knownAt);
    const chain = await record.chain(family.id, knownAt);
    const replay = new Replay(record.facts, await this.records.savedStates(record, family.id));
    const state = await replay.stateAfter(chain, placeOfDay(chain, day, id));
    const index = state.rules.indexes.find((one) => one.id === id);
    if (!index) throw new Refusal('not-found', `${id} was not an index of ${family.id} on ${formatDay(state.day)}.`);
    return { state, index };
  }
}
