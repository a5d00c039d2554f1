import type { CommandBus } from '@nestjs/cqrs';
import { invariant } from '../../../domain/base/invariant.js';
import type { Caller } from '../../../ledger/caller.js';
import { RunFolder } from '../../daily/closing/run-folder.js';
import { RuleOnCompliance } from '../../governance/compliance/rule-on-compliance.js';
import { ANNUAL_REPORTER, MISFILED } from '../market/catalog-inputs.js';
import { seriesRows } from '../market/series.js';
import type { DemoFiles } from './demo-files.js';
import { CATALOG_METHODOLOGIES } from './documents.js';

/** Launches the catalog's derived indexes and strategies, and has the Shariah board make an exception and hear of an error. */
export async function catalogEpisode(commands: CommandBus, operator: Caller, files: DemoFiles): Promise<void> {
  const documents = Object.entries(CATALOG_METHODOLOGIES).map(([name, text]) => files.text(name, text));
  const { families } = await commands.execute(
    new RunFolder(operator, [files.csv('series.csv', seriesRows()), ...documents]),
  );
  const stopped = families.find(({ status }) => status !== 'closed');
  invariant(!stopped, `every catalog entry closes, but ${stopped?.family} stopped: ${stopped?.reason}`);

  const secretary = { ...operator, actor: 'secretary' };
  const yearly = 'It publishes accounts only once a year. The Shariah board accepts them for another two quarters.';
  await commands.execute(
    new RuleOnCompliance(secretary, 'islamic', {
      type: 'exception',
      security: ANNUAL_REPORTER,
      until: '2025-06-30',
      reason: yearly,
    }),
  );
  const reason = 'Its revenue from a prohibited activity had been filed under another heading.';
  await commands.execute(
    new RuleOnCompliance(secretary, 'islamic', {
      type: 'removal',
      security: MISFILED,
      inErrorSince: '2024-07-01',
      reason,
    }),
  );
}
