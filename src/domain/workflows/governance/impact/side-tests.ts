import { BEGINNING, type Day } from '../../../base/calendar/day.js';
import { Refusal } from '../../../base/refusal.js';
import type { Family } from '../../../engine/methodology/family-register.js';
import { indexesBeneath } from '../../../engine/methodology/lineage.js';
import type { Methodology } from '../../../engine/methodology/methodology.js';
import { underlyingIndexes } from '../../../engine/settings/strategy.js';
import type { IndexClose, Underlyings } from '../../../engine/strategy/index-close.js';
import { Knowledge } from '../../../facts/knowledge.js';
import type { IndexRecord } from '../../../record/index-record.js';
import { asParent, recordedParent } from '../../../record/parentage.js';
import type { Proposal } from '../changes/change-events.js';
import { type BackTest, backTest, type Trial } from './back-test.js';
import type { BackTestSummary } from './comparison.js';

export interface ImpactRequest {
  readonly record: IndexRecord;
  readonly head: number;
  readonly today: Day;
  readonly proposal: Proposal;
  /** The document that the proposal would replace. */
  readonly current?: Methodology;
  /** By default, three years before the last day, or the base date if that is later. */
  readonly from?: Day;
  readonly onDay?: Trial['onDay'];
}

/** One family under one side's rules. With neither findings nor a failure, it lacked a parent. */
export interface FamilyTest {
  readonly index: string;
  /** The family from whose back-test it took its candidates. */
  readonly under?: string;
  readonly findings?: BackTestSummary;
  /** The board is told that a draft cannot be calculated, which is a finding too. */
  readonly failure?: string;
}

type Labeller = (security: string) => { country: string; sector: string };

export async function labellerOn({ record: { facts }, head }: ImpactRequest, day: Day): Promise<Labeller> {
  const knowledge = Knowledge.at(head);
  const descriptions = await facts.descriptions(day, knowledge);
  const attributes = await facts.facts('attributes', knowledge, BEGINNING, day);
  const sectors = new Map(
    attributes.filter(({ field }) => field === 'sector').map(({ subject, value }) => [subject, String(value)]),
  );
  return (security) => ({
    country: descriptions.get(security)?.value.country ?? '(none)',
    sector: sectors.get(security) ?? '(none)',
  });
}

/** Back-tests families on one side of a comparison, each under its parent's back-test if that has been made. */
export class SideTests {
  private readonly tested: BackTest[] = [];
  private labeller?: Labeller;

  constructor(
    private readonly request: ImpactRequest,
    private readonly trial: Trial,
  ) {}

  async of(document: Methodology): Promise<FamilyTest> {
    const { record, head: position } = this.request;
    const { reviewer, through } = this.trial;
    const above = this.above(document);
    const heading = { index: document.id, under: above?.methodology.id };
    try {
      const parent =
        above && !document.strategy
          ? asParent(above, document.parent!, above)
          : await recordedParent({ record, position, reviewer }, document, through);
      const test = await backTest(this.trial, document, { parent, ...this.closesFor(document) });
      this.tested.push(test);
      return { ...heading, findings: findingsOf(test, (this.labeller ??= await labellerOn(this.request, through))) };
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
      return { ...heading, failure: error.message };
    }
  }

  async derived(families: readonly Family[], needsParent: boolean): Promise<FamilyTest[]> {
    const tests: FamilyTest[] = [];
    for (const { methodology } of families.map(({ latest }) => latest)) {
      tests.push(needsParent && !this.above(methodology) ? { index: methodology.id } : await this.of(methodology));
    }
    return tests;
  }

  private above(document: Methodology): BackTest | undefined {
    const beneath = indexesBeneath(document);
    return this.tested.find(({ methodology }) => methodology.indexes.some(({ id }) => beneath.includes(id)));
  }

  /** A strategy reads the back-tests made so far, and the official record of any other underlying. */
  private closesFor({ strategy, indexes }: Methodology): { underlyings?: Underlyings; keep: string[] } {
    const { record, head } = this.request;
    const lastOf = (index: string): IndexClose | undefined =>
      this.tested.find(({ closes }) => closes.has(index))?.closes.get(index) ??
      record.closes.on(index, this.trial.through, head);
    const wanted = record.families
      .families(head)
      .flatMap(({ latest }) => underlyingIndexes(latest.methodology.strategy));
    return {
      underlyings: strategy && new Map(underlyingIndexes(strategy).map((index) => [index, lastOf(index)])),
      keep: [...new Set(wanted)].filter((index) => indexes.some(({ id }) => id === index)),
    };
  }
}

function findingsOf({ levels, weights, outcomes, lastLevels }: BackTest, labelsOf: Labeller): BackTestSummary {
  return {
    levels: [...levels],
    members: [...weights].map(([security, weight]) => ({ security, weight, ...labelsOf(security) })),
    turnovers: outcomes.slice(1).map(({ key, turnover }) => [key, turnover]),
    lastLevels: [...lastLevels],
  };
}
