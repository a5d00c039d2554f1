import type { CommandBus } from '@nestjs/cqrs';
import { formatDay } from '../../../domain/base/calendar/day.js';
import type { Caller } from '../../../ledger/caller.js';
import { AcceptFlags } from '../../daily/checks/accept-flags.js';
import { CloseDays } from '../../daily/closing/close-days.js';
import type { CloseReply } from '../../daily/closing/closing.dto.js';
import { OverrideValue } from '../../daily/interventions/override-value.js';
import { DelayPublication, RecordDisruption } from '../../daily/interventions/record-disruption.js';
import { type DemoRow, LAST_DAY, rounded } from '../market/period.js';
import { SECOND_VENDOR, TROUBLE } from '../market/troubles.js';

/** The last evening: an override, an accepted flag, a disruption and a delay. A second override waits for its second person. */
export async function operationsEpisode(
  commands: CommandBus,
  operator: Caller,
  prices: readonly DemoRow[],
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
