import type { CommandBus } from '@nestjs/cqrs';
import { AcceptFlags } from '../daily/checks/accept-flags.js';
import { OverrideValue } from '../daily/interventions/override-value.js';
import { DelayPublication, RecordDisruption } from '../daily/interventions/record-disruption.js';
import { formatDay } from '../domain/calendar/day.js';
import { CloseDays } from '../indexes/close-days.js';
import type { CloseReply } from '../indexes/commands.dto.js';
import type { Caller } from '../ledger/caller.js';
import { LAST_DAY, rounded, type Row } from './period.js';

const SECOND_VENDOR = 'second-vendor';

/** What is wrong with the last day's prices, or only looks it. */
const TROUBLE = { inPounds: 'GB002', bidFor: 'US040', disputed: 'US010', silent: 'XBOT' } as const;

/** The vendor's prices, with the last day's troubles in them. */
export function troubled(prices: readonly Row[], exchangeOf: (security: string) => string): Row[] {
  const date = formatDay(LAST_DAY);
  return prices.flatMap<Row>((row) => {
    if (row.date !== date || row.source !== undefined) return row;
    const times = (factor: number): Row => ({ ...row, close: rounded(Number(row.close) * factor, 6) });
    if (row.security === TROUBLE.disputed) return [row, { ...times(1.03), source: SECOND_VENDOR }];
    if (row.security === TROUBLE.inPounds) return times(0.01);
    if (row.security === TROUBLE.bidFor) return times(1.6);
    return exchangeOf(String(row.security)) === TROUBLE.silent ? [] : row;
  });
}

/** The last evening: an override, an accepted flag, a disruption and a delay. A second override waits for its second person. */
export async function operationsEpisode(
  commands: CommandBus,
  operator: Caller,
  prices: readonly Row[],
): Promise<CloseReply> {
  const date = formatDay(LAST_DAY);
  const propose = async (subject: string, times: number, reason: string, source?: string): Promise<string> => {
    const close = Number(
      prices.findLast((row) => row.security === subject && row.date === date && row.source === source)!.close,
    );
    const terms = { kind: 'prices', subject, date, value: rounded(close * times, 6), reason } as const;
    return (await commands.execute(new OverrideValue(operator, { type: 'propose', terms }))).id;
  };

  const delay = { index: 'global', expected: `${date}T23:45Z`, reason: 'Some closing prices are being checked.' };
  await commands.execute(new DelayPublication(operator, delay));
  const outage = { exchange: TROUBLE.silent, date, reason: 'In the invented market, a power cut stopped trading.' };
  await commands.execute(new RecordDisruption(operator, outage));
  const id = await propose(TROUBLE.inPounds, 100, 'The vendor sent pounds for pence.');
  await commands.execute(new OverrideValue({ ...operator, actor: 'committee' }, { type: 'confirm', id }));
  const bid = { flags: [`${date}:large-move:${TROUBLE.bidFor}`], reason: 'A bid was announced before the open.' };
  await commands.execute(new AcceptFlags(operator, bid));
  await propose(TROUBLE.disputed, 1, "The second vendor's close matches the exchange's own list.", SECOND_VENDOR);
  return commands.execute(new CloseDays(operator));
}
