import type { Instant } from '../../base/calendar/instant.js';
import type { NewEvent, Recorded } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import type { CheckFlag } from './check-flag.js';

export const CHECKS_STREAM = 'checks';

/** An operator has looked into a flag, and found the figure to be right. */
export interface FlagAccepted {
  readonly type: 'FlagAccepted';
  readonly data: Pick<CheckFlag, 'id' | 'date' | 'check' | 'subject' | 'value' | 'message'> & {
    readonly reason: string;
    /** The first release did not say. */
    readonly serious?: boolean;
  };
}

export interface Acceptance {
  readonly by: string;
  readonly recordedAt: Instant;
  readonly reason: string;
}

export const FLAG_STATUSES = ['open', 'accepted', 'overridden'] as const;

export class Acceptances {
  private readonly byFigure = new Map<string, Acceptance>();

  record({ data, actor, recordedAt }: Recorded<FlagAccepted>): void {
    this.byFigure.set(`${data.id} ${data.value}`, { by: actor, recordedAt, reason: data.reason });
  }

  of({ id, value }: CheckFlag): Acceptance | undefined {
    return this.byFigure.get(`${id} ${value}`);
  }

  statusOf(flag: CheckFlag): (typeof FLAG_STATUSES)[number] {
    // An override is meant to differ from the sources. That does not vouch for a move that would hold any other figure.
    const isExplained = flag.overridden === true && (!flag.serious || flag.check === 'source-gap');
    return isExplained ? 'overridden' : this.of(flag) ? 'accepted' : 'open';
  }
}

/** Refuses to accept a flag whose figure is not one that was seen. `seen` may be about other flags. */
export function requireAsShown(
  accepted: readonly FlagAccepted['data'][],
  seen: readonly Pick<CheckFlag, 'id' | 'value'>[],
): void {
  for (const { id, value, message } of accepted) {
    const figures = seen.filter((flag) => flag.id === id).map((flag) => flag.value);
    if (figures.length === 0 || figures.includes(value)) continue;
    throw new Refusal(
      'stale',
      `${id} was ${[...new Set(figures)].join(' or ')} when you saw it, and is now ${value}: ${message}. Look at the checks again.`,
    );
  }
}

/** `raised` are the flags that the checks raise now. */
export function decideAcceptance(
  acceptances: Acceptances,
  raised: readonly CheckFlag[],
  { flags: ids, reason }: { flags: readonly string[]; reason: string },
): NewEvent<FlagAccepted>[] {
  return [...new Set(ids)].flatMap((wanted) => {
    // Two families may see two figures, where they prefer different sources.
    const gravestLast = raised.filter(({ id }) => id === wanted).sort((a, b) => Number(a.serious) - Number(b.serious));
    const flags = [...new Map(gravestLast.map((flag) => [flag.value, flag])).values()];
    if (flags.length === 0)
      throw new Refusal('not-found', `There is no flag "${wanted}". The checks command lists them.`);
    const open = flags.filter((flag) => acceptances.statusOf(flag) === 'open');
    if (open.length === 0) throw new Refusal('out-of-order', `${wanted} is ${acceptances.statusOf(flags[0])} already.`);
    return open.map(({ id, date, check, subject, value, message, serious }) => {
      return {
        type: 'FlagAccepted',
        stream: CHECKS_STREAM,
        data: { id, date, check, subject, value, message, serious, reason },
      };
    });
  });
}
