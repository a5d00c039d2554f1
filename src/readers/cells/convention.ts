import { quoted } from '../source/unreadable.js';

/** Why a cell cannot be read. It is returned and not thrown, since a bad file may have millions. */
export class ConventionFlaw {
  constructor(readonly cause: string) {}
}

/** Thrown when a cell can be read two ways and no cell so far shows which. The rest of the file may. */
export class Undecided extends Error {
  constructor(
    readonly convention: Convention<string>,
    readonly text: string,
  ) {
    super(`${convention.option} is undecided`);
  }
}

type Readings<Way extends string> = Readonly<Partial<Record<Way, number>>>;

/**
 * A habit that holds through a file, such as its decimal mark. The first cell that can be read only one way settles
 * it, and a cell that then disagrees is a fault. A cell that could be read either way is never guessed at.
 */
export class Convention<Way extends string> {
  private evidence?: string;
  private surveyed = false;

  constructor(
    readonly option: string,
    private readonly ways: Readonly<Record<Way, string>>,
    private readonly show: (value: number) => string,
    public way?: Way,
  ) {}

  /** How the file is written, once that is known. */
  get description(): string | undefined {
    return this.way && `${this.ways[this.way]}, ${this.evidence ?? `as ${this.option} says`}`;
  }

  observe(readings: Readings<Way>, text: string): void {
    const fitting = this.fitting(readings);
    if (fitting.length === 1) this.settle(fitting[0], `as in ${quoted(text)}`);
  }

  settle(way: Way, evidence: string): void {
    if (this.way === undefined) [this.way, this.evidence] = [way, evidence];
  }

  /** The whole file has been observed, so what is still unsettled will stay so. */
  closeSurvey(): void {
    this.surveyed = true;
  }

  choose(readings: Readings<Way>, text: string): number | ConventionFlaw {
    this.observe(readings, text);
    if (this.way !== undefined) {
      return (
        readings[this.way] ??
        new ConventionFlaw(`${quoted(text)} does not fit the rest of the file, which has ${this.description}`)
      );
    }
    const choices = this.fitting(readings).map((way) => [way, readings[way] as number] as const);
    if (choices.every(([, value]) => value === choices[0][1])) return choices[0][1];
    if (!this.surveyed) throw new Undecided(this, text);
    const meanings = choices.map(
      ([way, value]) => `${this.show(value)} with ${this.option} ${/\w/.test(way) ? way : `"${way}"`}`,
    );
    return new ConventionFlaw(
      `${quoted(text)} can be read two ways, and nothing in the file says which: it is ${meanings.join(', or ')}`,
    );
  }

  private fitting(readings: Readings<Way>): Way[] {
    return (Object.keys(readings) as Way[]).filter((way) => readings[way] !== undefined);
  }
}
