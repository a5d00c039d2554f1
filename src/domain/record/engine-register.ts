import { type Day, formatDay, type IsoDate } from '../base/calendar/day.js';
import type { Recorded } from '../base/events/event.js';
import type { LedgerStarted } from '../base/events/ledger-events.js';
import type { Family } from '../engine/methodology/family-register.js';
import { type Engine, ENGINE_VERSION, engineOf } from '../engine/versions.js';

/** The first day that a later engine calculates. Null takes that back. It is on the methodologies' stream. */
export interface EngineSet {
  readonly type: 'EngineSet';
  readonly data: { readonly engine: number; readonly effective: IsoDate | null; readonly proposal: string };
}

export type EngineEvent = LedgerStarted | EngineSet;

export const ENGINE_EVENT_TYPES: readonly EngineEvent['type'][] = ['LedgerStarted', 'EngineSet'];

/** An engine that the board has approved, and the position at which it did. */
export interface EngineAdoption {
  readonly engine: number;
  readonly effective: IsoDate;
  readonly proposal: string;
  readonly position: number;
}

/** The engines of a ledger, as known at some position. */
export class EngineSchedule {
  constructor(
    /** The version with which the ledger started. */
    readonly first: number,
    /** Oldest first. */
    readonly adoptions: readonly EngineAdoption[] = [],
  ) {}

  /** The last version that was approved, whether or not its date has come. */
  get newest(): number {
    return this.adoptions.at(-1)?.engine ?? this.first;
  }

  /** The engine of a day. A family that goes live under an engine back-tests its earlier days with that one too. */
  on(day: Day, family?: Family): Engine {
    const launch = family?.versions[0];
    const inForce = this.adoptions.findLast(
      ({ effective, position }) =>
        effective <= formatDay(day) || (launch && launch.position > position && launch.launched >= effective),
    );
    return engineOf(inForce?.engine ?? this.first);
  }

  after({ engine, effective, proposal }: EngineSet['data'], position: number): EngineSchedule {
    const others = this.adoptions.filter((adoption) => adoption.proposal !== proposal);
    const approvedAt = this.adoptions.find((adoption) => adoption.proposal === proposal)?.position ?? position;
    const own = effective === null ? [] : [{ engine, effective, proposal, position: approvedAt }];
    return new EngineSchedule(
      this.first,
      [...others, ...own].sort((a, b) => a.position - b.position),
    );
  }
}

/** Every engine that a ledger has had or approved. */
export class EngineRegister {
  private readonly schedules: { readonly position: number; readonly schedule: EngineSchedule }[] = [];

  record({ type, data, position }: Recorded<EngineEvent>): void {
    const schedule = type === 'EngineSet' ? this.at(position).after(data, position) : new EngineSchedule(data.engine);
    this.schedules.push({ position, schedule });
  }

  /** Before a ledger has started, that of a new one. */
  at(position: number): EngineSchedule {
    return this.schedules.findLast((each) => each.position <= position)?.schedule ?? new EngineSchedule(ENGINE_VERSION);
  }
}
