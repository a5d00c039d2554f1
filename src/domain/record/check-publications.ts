import { formatDay, parseDay } from '../base/calendar/day.js';
import { canonicalText } from '../base/canonical.js';
import type { Problem } from '../base/proofs/problem.js';
import { Refusal } from '../base/refusal.js';
import { agrees } from '../base/wording.js';
import { methodologyHash } from '../engine/methodology/methodology.js';
import { type Link, Replay, type ReplayedDay } from '../engine/replay/replay.js';
import type { WordedFlag } from '../engine/state/flags.js';
import type { IndexRecord } from './index-record.js';
import { ancestryOf, type Publication } from './publication-register.js';
import { resultOf } from './publication.js';
import { underlyingsNamed } from './published-closes.js';

export function problemWith({ family, date, position }: Publication, what: string): Problem {
  return { position, family, date, message: `${family} on ${date} (position ${position}): ${what}` };
}

/** What is wrong with a manifest, before anything is calculated from it. */
export async function flawInManifest(
  record: IndexRecord,
  publication: Publication,
  link: Link,
): Promise<string | undefined> {
  const { family, day, position, manifest, follows } = publication;
  if (manifest.inputs >= position) return 'its inputs lie after it';
  const unfounded = manifest.backdated.find((id) => !(record.restatements.all.get(id)!.position < position));
  if (unfounded) return `it rests on ${unfounded}, which came after it`;
  const isRestated = manifest.backdated.length > 0 || record.publications.last(family, position - 1) === follows;
  if (!isRestated) return 'it replaces a published day, and no restatement says so';
  if (manifest.previous !== (follows?.date ?? null)) return `it follows ${manifest.previous}, which was not published`;
  const known = record.families.family(family, position);
  if (known?.ceases && publication.date >= known.ceases) return `the index had ceased on ${known.ceases}`;
  const inForce = known?.on(day);
  if (inForce?.version !== manifest.methodology.version || inForce.hash !== manifest.methodology.hash) {
    return 'it names a methodology version that was not in force';
  }
  const unapproved = record.flawInEngine(family, day, publication);
  if (unapproved) return unapproved;
  const calendars = await record.facts.calendars(link.knowledge);
  const underlyings = underlyingsNamed(link) ?? [];
  const isLatest = ({ family: id, date }: (typeof underlyings)[number]): boolean =>
    parseDay(date) >= calendars(record.families.family(id, position)!.on(day).methodology.calendar).onOrBefore(day);
  if (canonicalText(manifest.underlyings ?? []) !== canonicalText(underlyings))
    return 'it does not rest on the days that its underlyings had published';
  if (manifest.backdated.length === 0 && !underlyings.every(isLatest))
    return 'it was published before an underlying had closed that day';

  // Each day goes by the calendar of the version in force on it.
  let due = follows ? follows.day + 1 : parseDay(link.rules.base.date);
  while (!calendars(known!.on(due).methodology.calendar).isBusinessDay(due)) due++;
  return due === day ? undefined : `the next calculation day was ${formatDay(due)}`;
}

/** A quick test for values and flat objects. Where it fails, their canonical texts decide. */
function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length && entries.every(([key, value]) => Reflect.get(b, key) === value);
}

function differenceInFlags(published: readonly WordedFlag[], replayed: readonly WordedFlag[]): string | undefined {
  const nameOf = ({ code, subject }: WordedFlag): string => `${code} on ${subject}`;
  const raised = new Map(replayed.map((flag) => [nameOf(flag), flag.cause]));
  for (const flag of published) {
    const [name, cause] = [nameOf(flag), raised.get(nameOf(flag))];
    if (!raised.delete(name)) return `it has a flag ${name} that the inputs do not give`;
    if (!agrees(flag.cause, cause))
      return `the cause of the flag ${name} is ${canonicalText(flag.cause)}, but the inputs give ${canonicalText(cause)}`;
  }
  const [lacking] = raised.keys();
  return lacking && `it lacks the flag ${lacking}, which the inputs give`;
}

/** How a publication differs from the day as it has been calculated again. */
export function differenceFrom(publication: Publication, day: ReplayedDay): string | undefined {
  const { result } = resultOf(day);
  for (const name of ['level', 'digest', 'bodies', 'members', 'carried', 'rates', 'lateSince'] as const) {
    if (isSame(publication[name], result[name])) continue;
    const [published, replayed] = [canonicalText(publication[name]), canonicalText(result[name])];
    if (published !== replayed) return `${name} is ${published}, but the inputs give ${replayed}`;
  }
  return differenceInFlags(publication.flags, result.flags);
}

/**
 * Calculates every publication of a family again from its manifest, superseded ones too, using no snapshot.
 * Stops at the first that differs, since all later ones rest on it.
 */
export async function checkPublications(
  record: IndexRecord,
  family: string,
  onDay: (publication: Publication, day: ReplayedDay) => Promise<void>,
): Promise<Problem | undefined> {
  for (const { hash, methodology, position } of record.families.family(family, Infinity)?.versions ?? []) {
    if (methodologyHash(methodology) !== hash) {
      return { position, family, message: `Event ${position}: the methodology does not match its hash` };
    }
  }
  const publications = record.publications.all(family);
  const replay = new Replay(record.facts);
  replay.lookAheadTo(publications.reduce((last, { day }) => Math.max(last, day), 0));
  let chain: Link[] = [];
  for (const [i, publication] of publications.entries()) {
    try {
      if (publication.follows === publications[i - 1]) chain.push(...(await record.chainOf([publication])));
      else chain = await record.chainOf(ancestryOf(publication));
      const flaw = await flawInManifest(record, publication, chain[chain.length - 1]);
      if (flaw) return problemWith(publication, flaw);
      const day = await replay.calculate(chain, chain.length - 1);
      const difference = differenceFrom(publication, day);
      if (difference) return problemWith(publication, difference);
      await onDay(publication, day);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return problemWith(publication, `it cannot be replayed. ${error.message}`);
    }
  }
  return undefined;
}
