import { type Day, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import { addMicros, dayOfInstant, type Instant, instantOfMicros, microsOf } from '../../base/calendar/instant.js';
import type { Body, BodySource } from '../../base/events/event.js';
import { sentenceOf } from '../../base/wording.js';
import type { Family } from '../../engine/methodology/family-register.js';
import type { Replay } from '../../engine/replay/replay.js';
import type { IntradayTerms } from '../../engine/settings/intraday.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf } from '../../engine/state/figures.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { IndexRecord } from '../../record/index-record.js';
import { ancestryOf, type Publication } from '../../record/publication-register.js';
import type { IntradayLevel, IntradayPublished } from './intraday-events.js';
import { OpenedDay } from './opened-day.js';
import { STATUS_SENTENCES, type StatusCause } from './status-causes.js';
import { LatestTicks, type Tick, ticksBody, ticksOf } from './tick.js';

type Published = IntradayPublished['data'];
type IntradayResult = Pick<Published, 'date' | 'status' | 'cause' | 'traded' | 'levels'> & { readonly ticks: Tick[] };

export interface IntradaySources {
  readonly record: IndexRecord;
  readonly bodies: BodySource;
  /** The position at which the record is read. */
  readonly inputs: number;
  readonly family: Family;
  readonly replay: Replay;
}

function momentOf(date: IsoDate, timeOfDay: string): Instant {
  const [hours, minutes] = timeOfDay.split(':').map(Number);
  return addMicros(date, (hours * 60 + minutes) * 60_000_000);
}

/** The last whole multiple of the interval. */
export function slotAt(now: Instant, { everySeconds }: IntradayTerms): Instant {
  const micros = microsOf(now);
  return instantOfMicros(micros - (micros % BigInt(everySeconds * 1_000_000)));
}

/** Decides one family's intraday levels. They follow from the record, the ticks, the time and the level before. */
export class IntradayCalculator {
  private opened?: { readonly day: Day; readonly outcome: Promise<OpenedDay | StatusCause> };

  constructor(readonly sources: IntradaySources) {}

  /** Undefined if none is due: outside the session, before the day's first trade, or in an interval that has one. */
  async decide(
    now: Instant,
    fresh: readonly Tick[],
    previous?: Published,
  ): Promise<{ data: Published; body: Body } | undefined> {
    const { record, inputs, family } = this.sources;
    const unclosed = previous?.status === 'closed' ? undefined : previous;
    const terms = family.on(unclosed ? parseDay(unclosed.date) : dayOfInstant(now)).methodology.intraday;
    const last = record.publications.last(family.id, inputs);
    if (!terms || !last) return undefined;
    const time = slotAt(now, terms);
    if (previous && time <= previous.time) return undefined;

    const isOver = unclosed && (last.date >= unclosed.date || time >= momentOf(unclosed.date, terms.closes));
    const outcome = await (isOver ? this.closing(unclosed, last) : this.trading(time, terms, fresh, last, previous));
    if (!outcome) return undefined;
    const { ticks, ...figures } = outcome;
    const body = ticksBody(ticks);
    const reason = figures.cause ? sentenceOf(STATUS_SENTENCES, figures.cause) : null;
    return { data: { family: family.id, time, ...figures, reason, inputs, bodies: { ticks: body.hash } }, body };
  }

  private async closing(previous: Published, last: Publication): Promise<IntradayResult> {
    const { date, traded, levels } = previous;
    const official = ancestryOf(last).findLast((publication) => publication.date === date);
    const indexes = levels.map(({ index }) => index);
    return official
      ? {
          date,
          status: 'closed',
          cause: { code: 'official-close' },
          traded,
          levels: await this.official(official, indexes),
          ticks: [],
        }
      : {
          date,
          status: 'closed',
          cause: { code: 'session-ended' },
          traded,
          levels,
          ticks: await this.ticksOf(previous),
        };
  }

  private async trading(
    time: Instant,
    terms: IntradayTerms,
    fresh: readonly Tick[],
    last: Publication,
    previous?: Published,
  ): Promise<IntradayResult | undefined> {
    const day = dayOfInstant(time);
    const date = formatDay(day);
    const earlier = previous?.date === date ? previous : undefined;
    const isInSession = time >= momentOf(date, terms.opens) && time < momentOf(date, terms.closes);
    if (!isInSession || earlier?.status === 'closed' || last.day >= day || !(await this.isDue(day))) return undefined;
    const todays = fresh.filter(([, , , at]) => at.startsWith(date));
    if (!earlier && todays.length === 0) return undefined;

    const opened = await this.open(day);
    const isOpen = opened instanceof OpenedDay;
    const members = isOpen ? opened : await this.lastMembers();
    const ticks = new LatestTicks([...(earlier ? await this.ticksOf(earlier) : []), ...todays]).all.filter(
      ([kind, subject]) => kind === 'rate' || members.hasMember(subject),
    );
    const trades = new Map(
      ticks.flatMap(([kind, subject, , at]) => (kind === 'price' ? [[subject, at] as const] : [])),
    );
    if (!earlier && trades.size === 0) return undefined;

    const indexes = [...new Set([this.sources.family.on(day).methodology.indexes[0].id, ...terms.indexes])];
    let traded = 0;
    for (const [security, weight] of isOpen ? opened.weights : []) if (trades.has(security)) traded += weight;
    const held = async (cause: StatusCause): Promise<IntradayResult> => {
      const levels = earlier?.levels ?? (await this.official(last, indexes));
      return { date, status: 'held', cause, traded, levels, ticks };
    };
    if (!isOpen) return held(opened);

    const quietSince = addMicros(time, -terms.quietSeconds * 1_000_000);
    if (![...trades.values()].some((at) => at >= quietSince))
      return held({ code: 'no-trade', values: { seconds: terms.quietSeconds } });
    const levels = opened.levelsAt(ticks, indexes);
    const wild = levels.find(
      ({ index, price }) => !(Math.abs(price / opened.lastClose(index) - 1) <= terms.largestMove),
    );
    if (wild) return held({ code: 'move-over-limit', values: { index: wild.index } });
    // Weights that should sum to the threshold may fall short of it by a rounding error.
    const status = traded >= terms.liveWeight - 1e-12 ? 'live' : 'partial';
    return { date, status, traded, levels, ticks };
  }

  private async isDue(day: Day): Promise<boolean> {
    const { record, inputs, family } = this.sources;
    const calendars = await record.facts.calendars(Knowledge.at(inputs));
    const hasCeased = Boolean(family.ceases) && formatDay(day) >= family.ceases!;
    return !hasCeased && calendars(family.on(day).methodology.calendar).isBusinessDay(day);
  }

  private async open(day: Day): Promise<OpenedDay | StatusCause> {
    const { record, inputs, family, replay } = this.sources;
    if (this.opened?.day !== day) this.opened = { day, outcome: OpenedDay.open(record, inputs, family, day, replay) };
    return this.opened.outcome.catch((error: unknown) => {
      this.opened = undefined;
      throw error;
    });
  }

  /** While a day cannot be opened, the ticks of the last close's members are kept for when it can. */
  private async lastMembers(): Promise<Pick<OpenedDay, 'hasMember'>> {
    const { record, inputs, family, replay } = this.sources;
    const chain = await record.chain(family.id, inputs);
    const { holdings } = await replay.stateAfter(chain, chain.length - 1);
    const members = new Set(holdings.members.map(({ security }) => security));
    return { hasMember: (security) => members.has(security) };
  }

  private async ticksOf({ bodies }: Published): Promise<Tick[]> {
    return ticksOf((await this.sources.bodies.read([bodies.ticks]))[0]);
  }

  private async official({ day, bodies }: Publication, wanted: readonly string[]): Promise<IntradayLevel[]> {
    const figures = figuresOf((await this.sources.bodies.read([bodies.figures]))[0]);
    const { indexes } = this.sources.family.on(day).methodology;
    return wanted.flatMap((index) => {
      const at = indexes.findIndex(({ id }) => id === index) * FIGURES_PER_INDEX;
      const [price, total, net] = [FIGURE.price, FIGURE.total, FIGURE.net].map((figure) => figures[at + figure]);
      return at < 0 ? [] : { index, price, total, net };
    });
  }
}
