import { BEGINNING, type Day } from '../../base/calendar/day.js';
import type { Numbering } from '../../facts/numbering.js';
import { type FamilyRules, isPriceWeighted } from '../settings/family-rules.js';
import { Cells } from './cells.js';
import type { MonitoredConstraint } from './constraints.js';
import type { Hedge } from './hedge-contracts.js';
import { type Holding, Holdings } from './holdings.js';
import { MarketState } from './market-state.js';
import { PendingChanges } from './pending-changes.js';
import { RollUp } from './roll-up.js';
import type { StrategyState } from './strategy-state.js';

/** A security that has left, and is held for one more day so that the index bears an exit price that came late. */
export interface Departure {
  readonly holding: Holding;
  readonly indexShares: number;
  readonly currency: string;
  /** The close at which the published index last valued it. */
  readonly opening: number;
  readonly close: number;
}

/** Keeps a family's cells and their roll-up, which copies of one state share. */
class CellLayout {
  constructor(
    readonly cells = new Cells(),
    private cached?: RollUp,
  ) {}

  copy(): CellLayout {
    return new CellLayout(this.cells.copy(), this.cached?.copy());
  }

  rollUp(rules: FamilyRules): RollUp {
    const isCurrent = this.cached?.rules === rules && this.cached.cellCount === this.cells.all.length;
    return isCurrent ? this.cached! : (this.cached = new RollUp(this.cells.all, rules));
  }
}

/** All that the next day's calculation needs, after one day's close. */
export class FamilyState {
  day: Day = BEGINNING - 1;
  holdings = new Holdings();
  pending = new PendingChanges();
  departures: readonly Departure[] = [];
  /** `FIGURES_PER_INDEX` for each of the rules' indexes. Replaced whole each day; empty before the base date. */
  figures: Float64Array = new Float64Array();
  /** Like the figures, it stays as published when late facts are taken up. */
  hedge?: Hedge;
  /** The share of each member's income that is purified. Replaced whole. */
  impurity: ReadonlyMap<string, number> = new Map();

  /** The limits of the last full review that are watched. Replaced whole. */
  monitored?: readonly MonitoredConstraint[];
  /** For an index on other indexes. Replaced whole. */
  strategy?: StrategyState;
  /** For a derived family, its parent's closes, shares and members on the same facts. It has no figures. */
  parent?: FamilyState;
  /** In a state that has no figures: the course that it has followed, and whether that has reached the base date. */
  followed?: { readonly key: string; readonly isLive: boolean };

  private constructor(
    public rules: FamilyRules,
    readonly market: MarketState,
    private readonly layout: CellLayout,
  ) {}

  static initial(rules: FamilyRules, securities: Numbering): FamilyState {
    return new FamilyState(rules, new MarketState(securities), new CellLayout());
  }

  get cells(): Cells {
    return this.layout.cells;
  }

  /** Whether the base date is behind it. Until then no weight is kept, and no update waits. */
  get isLive(): boolean {
    return this.figures.length > 0 || this.followed?.isLive === true;
  }

  get rollUp(): RollUp {
    return this.layout.rollUp(this.rules);
  }

  indexShares({ slot, factor }: Holding): number {
    return isPriceWeighted(this.rules) ? factor : this.market.investableShares(slot) * factor;
  }

  /** A copy of the market alone, with no members, under other rules. */
  marketOnly(rules: FamilyRules): FamilyState {
    return Object.assign(new FamilyState(rules, this.market.copy(), new CellLayout()), { day: this.day });
  }

  /** A copy that shares no sums with this one, so that another replay can work on it at the same time. */
  fork(): FamilyState {
    return this.copy(this.layout.copy(), this.parent?.fork());
  }

  copy(layout = this.layout, parent = this.parent?.copy()): FamilyState {
    const copy = new FamilyState(this.rules, this.market.copy(), layout);
    copy.day = this.day;
    copy.holdings = this.holdings.copy();
    copy.pending = this.pending.copy();
    copy.departures = this.departures;
    copy.figures = this.figures;
    copy.hedge = this.hedge;
    copy.impurity = this.impurity;
    copy.strategy = this.strategy;
    copy.monitored = this.monitored;
    copy.parent = parent;
    copy.followed = this.followed;
    return copy;
  }
}
