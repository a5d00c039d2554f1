import { Injectable } from '@nestjs/common';
import { type Day, END_OF_TIME } from '../../../domain/base/calendar/day.js';
import { Replay } from '../../../domain/engine/replay/replay.js';
import type { CheckFlag } from '../../../domain/record/checks/check-flag.js';
import { Checker } from '../../../domain/record/checks/checker.js';
import { closeFamily, type FamilyClose } from '../../../domain/record/close-family.js';
import { withAncestors } from '../../../domain/record/parentage.js';
import { AcceptanceReader } from '../../../models/daily-readers.js';
import { PolicyReader } from '../../../models/policy-reader.js';
import { RecordReader } from '../../../models/record-reader.js';

export interface SurveyRequest {
  readonly index?: string;
  /** The first published day to check. By default, the last. */
  readonly from?: Day;
  readonly through?: Day;
  readonly today: Day;
}

export interface FamilySurvey {
  readonly family: string;
  readonly flags: readonly CheckFlag[];
  /** What a close would do. */
  readonly close: FamilyClose;
}

/** Runs the checks on published days as they were known then, and on open days as a close would. It records nothing. */
@Injectable()
export class CheckSurvey {
  constructor(
    private readonly records: RecordReader,
    private readonly acceptances: AcceptanceReader,
    private readonly policies: PolicyReader,
  ) {}

  async at(head: number, { index, from, through, today }: SurveyRequest): Promise<FamilySurvey[]> {
    const record = await this.records.at(head);
    const acceptances = await this.acceptances.at(head);
    const asked = index === undefined ? record.families.families(head) : [record.families.index(index, head).family];
    const { mostCarriedWeight, holdImplausibleInputs } = await this.policies.controls(head, today);
    const closed = new Map<string, FamilyClose>();
    const surveys: FamilySurvey[] = [];
    for (const family of withAncestors(record, asked, head)) {
      const saved = await this.records.savedStates(record, family.id);
      const flags: CheckFlag[] = [];
      const onFlags = (raised: readonly CheckFlag[]): void => raised.forEach((flag) => flags.push(flag));
      const isAsked = asked.some(({ id }) => id === family.id);
      const chain = (await record.chain(family.id, head)).filter(
        ({ day }) => isAsked && day <= (through ?? END_OF_TIME),
      );
      const first = from === undefined ? chain.length - 1 : chain.findIndex(({ day }) => day >= from);
      const checker = new Checker(record.facts);
      for await (const day of first < 0 ? [] : new Replay(record.facts, saved).days(chain, first)) {
        onFlags(await checker.check(day, family.on(day.link.day).methodology.checks));
      }
      const close = await closeFamily({
        record,
        head,
        family,
        through,
        today,
        saved,
        closed,
        acceptances,
        mostCarriedWeight,
        holdImplausibleInputs,
        onFlags,
      });
      closed.set(family.id, close);
      if (isAsked) surveys.push({ family: family.id, flags, close });
    }
    return surveys;
  }
}
