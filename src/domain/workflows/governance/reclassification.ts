import { BEGINNING, type Day, END_OF_TIME, formatDay, parseDay } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import type { MadeFacts } from '../../facts/fact-events.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { Fact } from '../../facts/fact.js';
import { decideImport, stagingFor } from '../../facts/importing/decide-import.js';
import { decideRetraction } from '../../facts/importing/decide-retraction.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { Change } from './changes/change.js';

/** The column of `countries` that holds a country's classification. */
const MARKET = 'market';

/** Any further scheme has a column of its own, such as `geis_market`. */
const SCHEME = /^(.+_)?market$/;

const USUAL_MARKETS = ['developed', 'emerging', 'frontier', 'unclassified'];

interface Classification {
  readonly country: string;
  readonly market: string;
  readonly scheme?: string;
}

async function marketFacts(register: FactRegister, head: number, scheme?: string): Promise<Fact<'countries'>[]> {
  const facts = await register.facts('countries', Knowledge.at(head));
  return facts.filter(
    ({ field, value }) => SCHEME.test(field) && typeof value === 'string' && field === (scheme ?? field),
  );
}

/** Refuses a reclassification that names no known country or market, or that would change nothing. */
export async function requireRealMove(
  register: FactRegister,
  head: number,
  { country, market, scheme = MARKET }: Classification,
  day: Day,
): Promise<void> {
  const facts = await marketFacts(register, head, scheme);
  const own = facts.filter(({ subject }) => subject === country);
  if (own.length === 0)
    throw new Refusal('not-found', `"${country}" has no ${scheme} yet. Import its first one under countries.`);
  const markets = [...new Set([...USUAL_MARKETS, ...facts.map(({ value }) => String(value))])];
  if (!markets.includes(market))
    throw new Refusal('bad-request', `There is no market "${market}". ${suggestion(market, markets)}`);
  const last = own[own.length - 1];
  if (last.day >= day)
    throw new Refusal(
      'out-of-order',
      `${country} has a market recorded for ${formatDay(last.day)}. Choose a later date.`,
    );
  if (last.value === market) throw new Refusal('bad-request', `${country} is ${market} already.`);
}

function rowsOn(
  facts: FactRegister,
  head: number,
  { country, market, scheme = MARKET }: Classification,
  days: readonly Day[],
  options: object,
  announced?: Day,
): Promise<MadeFacts> {
  const staging = stagingFor('countries');
  days.forEach((date, i) => staging.add({ date, announced, country, values: { [scheme]: market } }, i + 1));
  return decideImport(facts, head, { kind: 'countries', staging, files: [], fileParts: [], options }, END_OF_TIME);
}

/** The register as it would be had the country always been in that market. */
export async function supposingMarket(
  facts: FactRegister,
  head: number,
  move: Classification,
): Promise<{ facts: FactRegister; knowledge: Knowledge }> {
  const days = (await marketFacts(facts, head, move.scheme ?? MARKET)).flatMap(({ subject, day }) =>
    subject === move.country ? day : [],
  );
  const { events, bodies } = await rowsOn(facts, head, move, days, {});
  return { facts: facts.supposing(head, events, bodies), knowledge: Knowledge.at(head + events.length) };
}

/** The fact that an approved reclassification records, or the retraction of it if the change is being rescinded. */
export async function factsOfDecision(
  register: FactRegister,
  head: number,
  change: Change & { subject: Classification },
  today: Day,
): Promise<MadeFacts> {
  const { id, subject, reversal } = change;
  const day = parseDay(change.effective);
  if (reversal) {
    const facts = [{ subject: subject.country, field: subject.scheme ?? MARKET, day }];
    return decideRetraction(register, head, {
      kind: 'countries',
      facts,
      reason: `${id} was rescinded: ${reversal.reason}`,
    });
  }
  await requireRealMove(register, head, subject, day);
  return rowsOn(register, head, subject, [day], { change: id }, today);
}

/** Each country's markets in order, with the day on which each began. */
function timelines(facts: readonly Fact<'countries'>[]): Map<string, string[]> {
  const lines = new Map<string, string[]>();
  for (const { subject: country, field, value, day } of facts) {
    const subject = field === MARKET ? country : `${country}, by ${field},`;
    const line = lines.get(subject) ?? [];
    const market = `${String(value)} from `;
    if (!line.at(-1)?.startsWith(market))
      lines.set(subject, [...line, market + (day === BEGINNING ? 'the start' : formatDay(day))]);
  }
  return lines;
}

/** Refuses facts that reclassify a country, or undo its classification. Only its first market needs no approval. */
export async function requireSameMarkets(
  facts: FactRegister,
  head: number,
  { events, bodies }: MadeFacts,
): Promise<void> {
  const before = timelines(await marketFacts(facts, head));
  const after = timelines(await marketFacts(facts.supposing(head, events, bodies), head + events.length));
  for (const country of new Set([...before.keys(), ...after.keys()])) {
    const [was, would] = [before.get(country), after.get(country) ?? []];
    if (was ? was.join() === would.join() : would.length === 1) continue;
    const [from, to] = [was ?? [], would].map((line) => line.join(', then ') || 'in no market');
    throw new Refusal(
      'needs-approval',
      `${country} is ${from}, and would be ${to}. That needs the board's approval: use change reclassify.`,
    );
  }
}
