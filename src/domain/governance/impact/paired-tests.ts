import { BEGINNING, type Day } from '../../calendar/day.js';
import { Knowledge } from '../../market/knowledge.js';
import type { Family } from '../../methodology/family-register.js';
import type { Methodology } from '../../methodology/methodology.js';
import type { IndexRecord } from '../../record/index-record.js';
import { asParent, recordedParent } from '../../record/parentage.js';
import { Refusal } from '../../refusal.js';
import type { Proposal } from '../changes/change-events.js';
import { type BackTest, backTest, type Trial } from './back-test.js';
import { compare, type Labeller } from './comparison.js';
import { type FamilyImpact, noFigures } from './impact.js';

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

type Sides = readonly [current: BackTest | undefined, draft: BackTest];

export async function labellers(
  { record: { book }, head }: ImpactRequest,
  day: Day,
): Promise<Record<'country' | 'sector', Labeller>> {
  const knowledge = Knowledge.at(head);
  const descriptions = await book.descriptions(day, knowledge);
  const attributes = await book.facts('attributes', knowledge, BEGINNING, day);
  const sectors = new Map(
    attributes.filter(({ field }) => field === 'sector').map(({ subject, value }) => [subject, String(value)]),
  );
  return {
    country: (security) => descriptions.get(security)?.value.country ?? '(none)',
    sector: (security) => sectors.get(security) ?? '(none)',
  };
}

/** The board is told that a draft cannot be calculated, which is a finding too. */
async function attempt(index: string, analyse: () => Promise<FamilyImpact>): Promise<FamilyImpact> {
  try {
    return await analyse();
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'cannot-calculate') throw error;
    return noFigures(index, `It cannot be calculated over this period. ${error.message}`);
  }
}

/** Back-tests families twice over, each under its parent's two back-tests if those have been made. */
export class Comparisons {
  private readonly tested: Sides[] = [];

  constructor(
    private readonly request: ImpactRequest,
    private readonly trials: readonly [current: Trial, draft: Trial],
    private readonly labels: Record<'country' | 'sector', Labeller>,
  ) {}

  of(current: Methodology | undefined, draft: Methodology): Promise<FamilyImpact> {
    return attempt(draft.id, async () => {
      const sides = [current && (await this.run(current, 0)), await this.run(draft, 1)] as const;
      this.tested.push(sides);
      return compare(...sides, this.labels);
    });
  }

  async derived(families: readonly Family[], needsParent: boolean): Promise<FamilyImpact[]> {
    const impacts: FamilyImpact[] = [];
    for (const { methodology } of families.map(({ latest }) => latest)) {
      const isOrphan = needsParent && !this.above(methodology, 1);
      impacts.push(
        isOrphan
          ? noFigures(methodology.id, 'Its parent could not be calculated.')
          : await this.of(methodology, methodology),
      );
    }
    return impacts;
  }

  private above({ parent }: Methodology, side: 0 | 1): BackTest | undefined {
    return this.tested
      .map((sides) => sides[side])
      .find((test) => test?.methodology.indexes.some(({ id }) => id === parent));
  }

  private async run(document: Methodology, side: 0 | 1): Promise<BackTest> {
    const { record, head: position } = this.request;
    const [trial, above] = [this.trials[side], this.above(document, side)];
    const parent = above
      ? asParent(above, document.parent!, above.outcomes)
      : await recordedParent({ record, position, reviewer: trial.reviewer }, document, trial.through);
    return backTest(trial, document, parent);
  }
}
