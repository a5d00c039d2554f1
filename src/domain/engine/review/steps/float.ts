import { z } from 'zod';
import { civilDate, END_OF_TIME } from '../../../base/calendar/day.js';
import { groupBy } from '../../../base/grouping.js';
import { ROUNDING, sum } from '../../../base/statistics.js';
import { effectOf } from '../../../facts/action-types.js';
import { splitFactorOf } from '../../../facts/corporate-action.js';
import type { Fact } from '../../../facts/fact.js';
import { HOLDER_TYPES } from '../../../facts/shareholding.js';
import { country, fraction, listOf, text, word } from '../../settings/scalars.js';
import { type Candidate, capOf, shareClasses } from '../candidates/candidate.js';
import { asNumber, type Field, isTrue } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';
import { because } from '../findings/reasons.js';
import { isFastEntry } from '../schedule/fast-entry.js';
import { defineStep } from '../step-run/step.js';
import { isReceipt } from './listings.js';

const blockSize = z
  .strictObject({ above: fraction.optional(), atLeast: fraction.optional() })
  .refine(({ above, atLeast }) => (above === undefined) !== (atLeast === undefined), 'give "above" or "atLeast"');

interface Block {
  readonly holder: string;
  readonly type: Fact<'holdings'>['value']['type'];
  /** Of the shares in issue. */
  readonly stake: number;
}

/** Each holder's latest block, counted in today's shares: a block that was reported before a split has split too. */
function registers({ holdings, actions, cursor }: ReviewData): (line: Candidate) => Block[] | undefined {
  const bySecurity = groupBy(holdings, ({ subject }) => subject);
  const splits = groupBy(
    actions.filter(({ day, value }) => day <= cursor.day && splitFactorOf(value) !== 1),
    ({ value }) => value.security,
  );
  return ({ security, shares }) => {
    const rows = bySecurity.get(security);
    if (!rows) return undefined;
    return [...new Map(rows.map((row) => [row.field, row])).values()].map(({ day, field, value }) => {
      const since = (splits.get(security) ?? []).filter((split) => split.day > day);
      const held = since.reduce((count, { value: terms }) => count * splitFactorOf(terms), value.shares);
      return { holder: field, type: value.type, stake: held / shares };
    });
  };
}

/** The float that a tender offer has left a security, if that is later news than all of its holdings. */
function tenderedFloats({ engine, holdings, actions, cursor }: ReviewData): Map<string, number> {
  const reportedOn = new Map(holdings.map(({ subject, day }) => [subject, day]));
  const tenders = actions.filter(({ day, value }) => {
    const isCompleted = effectOf(value) === 'takeover' && value.float !== undefined && day <= cursor.day;
    return engine.reviewedFloats && isCompleted && day > (reportedOn.get(value.security) ?? END_OF_TIME);
  });
  return new Map(tenders.map(({ value }) => [value.security, value.float!]));
}

/** Whether a review of additions works out a present member's float: it does so on a date for float updates. */
export function updatesFloatOf({ engine, methodology, scheduled }: ReviewData, line: Candidate): boolean {
  if (!engine.reviewedFloats || scheduled.scope === 'full' || !line.incumbent || line.isReranked) return false;
  const { floatBuffer, dates } = methodology.maintenance.updates;
  const { month } = civilDate(scheduled.month);
  return (
    floatBuffer !== null &&
    !line.hasLeft &&
    !isFastEntry(scheduled) &&
    dates.some(({ months }) => months.includes(month))
  );
}

export const float = defineStep({
  name: 'float',
  topic: 'eligibility',
  description:
    'Works out float from the holdings file and any foreign limit, adds receipts back, and drops companies with too ' +
    'little. A security with neither holdings nor a limit keeps the float that came with its shares.',
  settings: {
    unavailable: z
      .partialRecord(word(HOLDER_TYPES), blockSize)
      .describe('The size from which a block is removed, by type.'),
    crossHolders: listOf(text).default([]).describe('Fields that mark the companies whose corporate holdings all go.'),
    foreignLimit: text.default('foreign_limit'),
    receiptsAddedBackIn: listOf(country).default([]),
    receiptsColumn: text
      .default('receipts_added_back')
      .describe('A dated column of `countries` that overrides the list.'),
    above: fraction.default(0).describe("A company's float, by value, must be above this."),
  },
  async run(run, settings) {
    const { universe, data, lastFullReview } = run.review;
    const [registerOf, tendered] = [registers(data), tenderedFloats(data)];
    const limits = await run.optionalField(settings.foreignLimit);
    const dated = await run.optionalField(`country.${settings.receiptsColumn}`);
    const marks: Field[] = [];
    for (const name of settings.crossHolders) marks.push(await run.optionalField(name));
    const isMarked = (line: Candidate): boolean =>
      lastFullReview ? line.incumbent !== undefined : marks.some((mark) => mark(line) === true);
    const members = new Set(universe.filter(isMarked).flatMap(({ security, company }) => [security, company]));
    const receipts = groupBy(
      universe.filter((line) => isReceipt(line) && line.home),
      ({ home }) => home,
    );

    const isUnavailable = ({ holder, type, stake }: Block): boolean => {
      if (type === 'corporate' && members.has(holder)) return true;
      const { above = Infinity, atLeast = Infinity } = settings.unavailable[type] ?? {};
      return stake > above + ROUNDING || stake >= atLeast - ROUNDING;
    };
    const setFloat = (line: Candidate): void => {
      const register = registerOf(line);
      const limit = asNumber(limits(line), settings.foreignLimit, line.security);
      if (!register && Number.isNaN(limit)) return;
      if (limit < 0 || limit > 1)
        run.escalate(`the ${settings.foreignLimit} of ${line.security} is ${limit}, and must be a fraction.`);
      const removed = register?.filter(isUnavailable) ?? [];
      for (const { holder, type, stake } of removed)
        run.note(line, because('block-unavailable', { type, holder }), stake);
      const free = register
        ? Math.min(1 - sum(removed, ({ stake }) => stake), tendered.get(line.security) ?? 1)
        : line.float;
      if (free < -ROUNDING) run.warn({ code: 'blocks-exceed-shares', values: { security: line.security } });
      line.float = Math.max(0, limit < free ? limit : free);
      line.setsFloat = true;
      if (limit < free) run.note(line, because('foreign-limit-binds'), limit, free);

      const addsBack =
        dated(line) === undefined ? settings.receiptsAddedBackIn.includes(line.country) : isTrue(dated(line));
      // Receipts that nothing has taken out are in the float already.
      if (!addsBack || !(limit < free || removed.some(({ type }) => type === 'receipts'))) return;
      const added = sum(receipts.get(line) ?? [], ({ price, shares }) => price * shares) / capOf(line);
      if (added > 0) run.note(line, because('receipts-added-back'), added);
      line.float = Math.min(1, line.float + added);
    };

    const present = universe.filter((line) => updatesFloatOf(data, line) && !isReceipt(line));
    for (const line of new Set([...run.candidates, ...present].map((one) => one.home ?? one))) setFloat(line);
    for (const line of present) if (line.home?.setsFloat) [line.float, line.setsFloat] = [line.home.float, true];
    for (const lines of groupBy(run.candidates, ({ company }) => company).values()) {
      const classes = shareClasses(lines).map((line) => line.home ?? line);
      const ratio =
        classes.length === 1
          ? classes[0].float
          : sum(classes, (line) => capOf(line) * line.float) / sum(classes, capOf);
      for (const line of lines) {
        // A second listing is the same shares; a receipt has a count of its own, all of which trades.
        if (line.home?.setsFloat && !isReceipt(line)) [line.float, line.setsFloat] = [line.home.float, true];
        if (!(ratio > settings.above + ROUNDING))
          run.drop(line, because('float-not-above-minimum'), ratio, settings.above);
        else if (line.float === 0) run.drop(line, because('no-shares-available'), 0);
        else run.note(line, because('float-above-minimum'), ratio, settings.above);
      }
    }
  },
});
