import { canonicalText } from '../../base/canonical.js';
import type { BodySource, Recorded } from '../../base/events/event.js';
import type { Problem } from '../../base/proofs/problem.js';
import { Refusal } from '../../base/refusal.js';
import { agrees } from '../../base/wording.js';
import { Replay } from '../../engine/replay/replay.js';
import type { IndexRecord } from '../../record/index-record.js';
import { IntradayCalculator } from './intraday-calculator.js';
import type { IntradayPublished } from './intraday-events.js';
import { ticksOf } from './tick.js';

/** Decides each of one family's intraday levels again from its recorded ticks. Stops at the first that differs. */
export async function checkIntraday(
  record: IndexRecord,
  bodies: BodySource,
  events: AsyncIterable<Recorded<IntradayPublished>>,
  onLevel: () => void,
): Promise<Problem | undefined> {
  const replay = new Replay(record.facts);
  let calculator: IntradayCalculator | undefined;
  let previous: IntradayPublished['data'] | undefined;

  const flawIn = async ({ data, position }: Recorded<IntradayPublished>): Promise<string | undefined> => {
    const { inputs } = data;
    const family = record.families.family(data.family, inputs);
    if (inputs >= position || !family) return 'its inputs lie after it';
    if (calculator?.sources.inputs !== inputs)
      calculator = new IntradayCalculator({ record, bodies, inputs, family, replay });
    const [ticks] = await bodies.read([data.bodies.ticks]);
    const again = (await calculator.decide(data.time, ticksOf(ticks), previous))?.data;
    if (!again) return 'no level was due then';
    const isSame = (name: keyof typeof again): boolean => {
      if (name === 'reason') return (data.reason === null) === (again.reason === null);
      return name === 'cause'
        ? agrees(data.cause, again.cause)
        : canonicalText(again[name]) === canonicalText(data[name]);
    };
    const name = [...(Object.keys(again) as (keyof typeof again)[]), 'cause' as const].find((each) => !isSame(each));
    return name && `${name} is ${canonicalText(data[name])}, but its ticks give ${canonicalText(again[name])}`;
  };

  for await (const event of events) {
    const { position, data } = event;
    const flaw = await flawIn(event).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return `it cannot be replayed. ${error.message}`;
    });
    const { family, date, time } = data;
    if (flaw) return { position, family, date, message: `${family} at ${time} (position ${position}): ${flaw}` };
    previous = data;
    onLevel();
  }
  return undefined;
}
