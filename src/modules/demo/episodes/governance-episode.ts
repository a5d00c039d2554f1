import type { CommandBus } from '@nestjs/cqrs';
import { addMonths, type Day, formatDay } from '../../../domain/base/calendar/day.js';
import type { ChangeStep } from '../../../domain/workflows/governance/changes/decide-step.js';
import type { Caller } from '../../../ledger/caller.js';
import { AdvanceChange } from '../../governance/changes/advance-change.js';
import { ProposeChange } from '../../governance/changes/propose-change.js';
import type { ProposeRequest } from '../../governance/changes/requests.dto.js';
import { Respond } from '../../governance/consultations/respond.js';
import { LAST_DAY } from '../market/period.js';
import { DEMO_METHODOLOGIES } from '../market/world.js';
import type { DemoFiles } from './demo-files.js';

/**
 * Changes at several stages: approved, rejected, out to consultation, one vote short, and waiting for advice.
 * Those that are open take effect well after `today`, the day of the build, so that whoever tries the demo can finish them.
 */
export async function governanceEpisode(
  commands: CommandBus,
  clock: Caller,
  files: DemoFiles,
  today: Day,
): Promise<void> {
  const as = (actor: string): Caller => ({ ...clock, actor });
  const [soon, later] = [addMonths(LAST_DAY + 1, 2), addMonths(Math.max(today, LAST_DAY), 12)].map(formatDay);
  const impactFrom = formatDay(addMonths(LAST_DAY, -3));
  const propose = async (document: string, request: ProposeRequest): Promise<string> => {
    const source = { holds: 'methodology', file: files.text('draft.yaml', document) } as const;
    return (await commands.execute(new ProposeChange(as('secretary'), source, { ...request, impactFrom }))).id;
  };
  const take = (actor: string, id: string, step: ChangeStep): Promise<unknown> =>
    commands.execute(new AdvanceChange(as(actor), id, step));
  const decide = async (id: string, inFavour: boolean, reason?: string): Promise<void> => {
    await take('board-1', id, { type: 'vote', inFavour, reason });
    await take('board-2', id, { type: 'vote', inFavour });
  };

  const precise = `${DEMO_METHODOLOGIES['demo.yaml']}decimals: 4\n`;
  const settlement = 'Contracts on the index settle to four decimals.';
  await decide(
    await propose(precise, { topic: 'calculation', origin: 'client', effective: soon, reason: settlement }),
    true,
  );

  const byPrice = precise.replace('float-cap', 'price');
  const simpler = {
    topic: 'construction',
    effective: later,
    reason: 'Weighting by price would need no share counts.',
  } as const;
  await decide(await propose(byPrice, simpler), false, 'It would trade most of the index for no gain to its users.');

  const larger = `${DEMO_METHODOLOGIES['global.yaml']}  - { id: minimum-size, atLeast: 2_000_000_000 }\n`;
  const cost = 'The smallest members cost more to trade than they add.';
  const size = await propose(larger, {
    topic: 'eligibility',
    origin: 'regular-review',
    effective: later,
    reason: cost,
  });
  await take('advisor', size, {
    type: 'advise',
    supports: true,
    comment: 'Ask users about the threshold and the timetable.',
  });
  const questions = ['Is USD 2 billion the right minimum?', 'Should present members be given time to meet it?'];
  await take('secretary', size, {
    type: 'draft-consultation',
    questions,
    audience: ['All users of the global family'],
  });
  await decide(size, true);
  for (const response of [
    { respondent: 'Invented Pension Fund', contact: 'index-desk@pension.example', answers: ['Yes.', 'One year.'] },
    {
      respondent: 'Invented Small Cap Manager',
      contact: 'desk@manager.example',
      answers: ['It is too high.'],
      confidential: true,
    },
  ]) {
    await commands.execute(new Respond(as('secretary'), size, response));
  }

  const inEuros = await propose(`${precise}currencies: [EUR]\n`, {
    topic: 'calculation',
    effective: later,
    reason: 'A client reports in euros.',
  });
  await take('board-1', inEuros, { type: 'vote', inFavour: true });

  const promotion = {
    topic: 'market-structure',
    origin: 'market-structure',
    effective: later,
    reason: 'In the invented market it now meets every criterion.',
  } as const;
  await commands.execute(
    new ProposeChange(
      as('secretary'),
      { kind: 'reclassification', country: 'KR', market: 'developed' },
      { ...promotion, impactFrom },
    ),
  );
}
