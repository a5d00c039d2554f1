// What verification must still find, though it compares no sentence. Each forgery is well hashed.
import { gunzipSync } from 'node:zlib';
import { bodyOf } from '../../src/domain/base/events/event.js';
import { openEvent } from '../../src/domain/base/events/upcasting.js';
import { Replay } from '../../src/domain/engine/replay/replay.js';
import { encodeSnapshot, isSnapshotOf } from '../../src/domain/engine/state/snapshot.js';
import { checkPublications } from '../../src/domain/record/check-publications.js';
import { checkReviews } from '../../src/domain/record/check-reviews.js';
import { rerunReviews } from '../../src/domain/record/rerun-reviews.js';
import { recordOf } from '../../src/domain/workflows/evidence/check-evidence.js';
import { recalculatePeriod } from '../../src/domain/workflows/evidence/recalculate-period.js';
import { checkIntraday } from '../../src/domain/workflows/intraday/check-intraday.js';
import { backupLines, frozenFiles } from '../support/frozen-files.js';
import { TUE, WED } from '../support/small-market.js';
import { wordedLedger } from './worded-ledger.js';

let today;
beforeAll(async () => {
  today = (await wordedLedger()).backup;
});

/** A backup's record, in memory. */
function load(backup) {
  const lines = backupLines(backup);
  const blobs = new Map<string, Uint8Array>();
  for (const { hash, gzip, content } of lines.filter(({ kind }) => kind === 'blob')) {
    const bytes = Buffer.from(content, 'base64');
    blobs.set(hash, gzip ? gunzipSync(bytes) : bytes);
  }
  const events = lines.filter(({ kind }) => kind === 'event');
  const bodies = { read: async (hashes) => hashes.map((hash) => blobs.get(hash)) };
  return { events, blobs, bodies, record: recordOf(events, bodies) };
}

/** The problem with a family's launch review, once `change` has altered its event or the JSON of its bodies. */
async function forgedReview(backup, family, change) {
  const { record, blobs } = load(backup);
  const event: any = record.reviews.get(`${family}.launch`, Infinity);
  const names = ['outcome', 'decisions'];
  const [outcome, table] = names.map((name) => JSON.parse(Buffer.from(blobs.get(event.bodies[name])).toString()));
  const cut = table.rulings.findLast(({ step }) => step === 'select');
  change({ event, outcome, table, cut, member: outcome.members[0] });
  [outcome, table].forEach((json, i) => {
    const { hash, content } = bodyOf(Buffer.from(JSON.stringify(json)), { compress: false });
    blobs.set((event.bodies[names[i]] = hash), content);
  });
  (record.reviews.signOff(event.id, Infinity) as any).outcome = event.bodies.outcome;
  return (await checkReviews(record, family, () => {}))?.message;
}

const pair = frozenFiles('fba429f', 'governed').backup;

// In both, A and B are chosen and C misses the cut.
describe.each([
  ['sentences', () => pair, 'pair'],
  ['codes', () => today, 'worded'],
])('a review stored as %s', (_, backup, family) => {
  test('verifies as it is', async () => {
    expect(await forgedReview(backup(), family, () => {})).toBeUndefined();
  });

  test.each<[string, (review: any) => unknown]>([
    ['the weight of A is 0.5,', ({ member }) => (member.weight = 0.5)],
    ['the factor of A is 2,', ({ member }) => (member.factor = 2)],
    ['the float of A is 0.1,', ({ member }) => (member.float = 0.1)],
    ['the field size of A is "large",', ({ member }) => (member.fields.size = 'large')],
    ['the split style of A is', ({ member }) => (member.splits.style = { value: 1 })],
    ['C is among the members', ({ member }) => (member.security = 'C')],
    ['B is not among the members', ({ outcome }) => outcome.members.pop()],
    ['the members are not listed as', ({ outcome }) => outcome.members.reverse()],
    ['B is not among the adds', ({ outcome }) => outcome.adds.pop()],
    ['C is among the deletes', ({ outcome }) => outcome.deletes.push('C')],
    ['C is not among the securities passed over', ({ outcome }) => outcome.passedOver.shift()],
    ['the figure "select: cap at rank 2" is 1,', ({ outcome }) => (outcome.figures['select: cap at rank 2'] = 1)],
    ['effective is "2024-01-01",', ({ outcome }) => (outcome.effective = '2024-01-01')],
    ['purifiedBy is "x",', ({ outcome }) => (outcome.purifiedBy = 'x')],
    ['the number of warnings is', ({ outcome }) => outcome.warnings.push('select: more')],
    ['the number of warnings is', ({ event }) => event.warnings.push('select: more')],
    ['members is 9,', ({ event }) => (event.members = 9)],
    ['on C (select) is "other",', ({ cut }) => (cut.step = 'other')],
    ['on C (select) is 7, but the inputs give 2', ({ cut }) => (cut.threshold = 7)],
    ['the value of finding 1 on A', ({ table }) => (table.values[0] = 7)],
    ['the number of findings on A is', ({ table }) => table.ends[0]--],
    ['Z is among the securities that it saw', ({ table }) => (table.securities[0] = 'Z')],
    ['malformed', ({ table }) => delete table.numbers],
  ])('fails with: %s', async (message, change) => {
    expect(await forgedReview(backup(), family, change)).toContain(message);
  });
});

test.each<[string, (review: any) => unknown]>([
  ['the reason of finding 3 on C', ({ cut }) => (cut.reason.code = 'makes-cut')],
  ['the reason of finding 3 on C', ({ cut }) => (cut.reason.values.by = 'price')],
  ['the excuse of finding 3 on C', ({ cut }) => (cut.excuse = 'exempt')],
  ['the track of finding 3 on C', ({ cut }) => (cut.track = 'dear')],
  ['warning 2 is', ({ outcome }) => (outcome.warnings[1].cause.values.survivors = 9)],
  ['warning 2 is', ({ event }) => (event.codedWarnings[1].referred = false)],
  ['warning 2 is', ({ outcome }) => (outcome.warnings[1] = 'expect: no referral')],
  ['warning 2 is', ({ outcome }) => (outcome.warnings[1] = 'select: escalated: another step')],
])('a review whose codes or referrals were altered fails with: %s', async (message, change) => {
  expect(await forgedReview(today, 'worded', change)).toContain(message);
});

test('a review with warnings in words, run again on its own facts, is no change', async () => {
  const { record, events } = load(frozenFiles('fba429f', 'catalog-steps').backup);
  const warned = record.families
    .families(Infinity)
    .filter(({ id }) => record.reviews.all(id, Infinity).some(({ warnings }) => warnings.length > 0));
  expect(warned).not.toEqual([]);
  const ownFacts = async ({ manifest }) => record.knowledgeOf(manifest);
  for (const family of warned)
    expect(await rerunReviews(record, events.length, family, ownFacts, new Map())).toEqual([]);
});

test.each<[string, (flags: any[]) => unknown]>([
  ['it lacks the flag set-aside on huge', (flags) => flags.pop()],
  ['it has a flag set-aside on huge that', (flags) => flags.push(flags[0])],
  ['it has a flag suspended on huge that', ([flag]) => (flag.code = 'suspended')],
  ['it has a flag set-aside on other that', ([flag]) => (flag.subject = 'other')],
  ['the cause of the flag set-aside on huge', ([flag]) => (flag.cause.values.close = 1)],
])('verify and the evidence check say: %s', async (message, change) => {
  const { record, events } = load(today);
  change(record.publications.all('worded').at(-1).flags as any);
  expect((await checkPublications(record, 'worded', async () => {})).message).toContain(message);
  const claim: any = { index: 'worded', from: TUE, to: WED };
  await expect(recalculatePeriod(record, claim, events.length, new Map())).rejects.toThrow(message);
});

test.each<[string, (level: any) => unknown]>([
  ['cause is', (level) => (level.cause = { code: 'input-missing' })],
  ['reason is null', (level) => (level.reason = null)],
  ['status is', (level) => (level.status = 'live')],
])('an altered intraday level fails with: %s', async (message, change) => {
  const { record, bodies, events } = load(today);
  const level: any = openEvent(events.find(({ header }) => header.type === 'IntradayPublished'));
  change(level.data);
  expect((await checkIntraday(record, bodies, [level] as any, () => {})).message).toContain(message);
});

test.each([
  [true, { why: 'any sentence' }],
  [false, { why: { code: 'short-notice', values: { noticeDays: 3 } } }],
  [false, { why: 'any sentence', until: 1 }],
  [false, undefined],
])('it is %s that a snapshot holds the state, if its waiting action has %j', async (holds, change) => {
  const { record, events } = load(today);
  const chain = await record.chain('worded', events.length);
  const state = await new Replay(record.facts).stateAfter(chain, chain.length - 1);
  const forged = state.copy();
  forged.pending.deferred = change ? [{ ...state.pending.deferred[0], ...change } as any] : [];
  expect(isSnapshotOf(encodeSnapshot(forged), state)).toBe(holds);
});
