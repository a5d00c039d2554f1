import type { CommandBus } from '@nestjs/cqrs';
import { parseInstant } from '../../../domain/base/calendar/instant.js';
import type { ChangeStep } from '../../../domain/workflows/governance/changes/decide-step.js';
import type { Caller } from '../../../ledger/caller.js';
import { RunFolder } from '../../daily/closing/run-folder.js';
import { type AnalysisOrder, AttachAnalysis } from '../../governance/analyses/attach-analysis.js';
import { AdvanceChange } from '../../governance/changes/advance-change.js';
import { ProposeChange } from '../../governance/changes/propose-change.js';
import { Respond } from '../../governance/consultations/respond.js';
import { Summarise } from '../../governance/consultations/summarise.js';
import type { UploadedFile } from '../../http/uploads.js';
import { ALIGNMENT_QUESTIONS, ALIGNMENT_RESPONSES, ALIGNMENT_SUMMARY } from './alignment-questions.js';
import type { DemoFiles } from './demo-files.js';
import { scaled, US_COUNTS } from './documents.js';

const [GEIS_BASE, LEGACY_BASE] = ['2023-03-17', '2023-06-23'];
const [CONSULTED, DECIDED, TRANSITION] = ['2023-08-15', '2023-09-28', '2023-12-15'];

/** The first days under the new calendar, after the June reconstitution, and without the older family. */
const [ALIGNED, CONVERGED, RETIRED] = ['2024-04-01', '2024-07-01', '2024-12-23'];

const LEGACY = 'id: legacy-global\nname: Legacy Global\ncurrencies: []\n';

/** A small copy of the global family, so that the demo's own need not cease. */
const LEGACY_RULES = `${LEGACY}generate: [[[us, developed, emerging]]]
steps:
  - { id: provisional-us, count: 75 }
  - { id: capture-us, count: 75 }
  - { id: style, remove: true }
  - { id: stability, remove: true }`;

const ANALYSES: readonly AnalysisOrder[] = [
  { kind: 'turnover', request: { first: 'legacy-global', second: 'geis-all-cap' } },
  {
    kind: 'sweep',
    request: { setting: 'size.multiplier', values: ['1', '1.25', '1.5'], from: '2022-09-16', to: CONSULTED },
  },
  { kind: 'nationality', request: { first: 'legacy-global-us', second: 'geis-us', country: 'US' } },
];

/**
 * The alignment consultation, six years after its own dates: the proposal with its analyses and nine questions, then
 * transition indexes that launch in December and cease in June, when the older family converges on them.
 * It imports the market, and must come before anything that is recorded on a later day.
 */
export async function alignmentEpisode(
  commands: CommandBus,
  clock: Caller,
  files: DemoFiles,
  inputs: readonly UploadedFile[],
): Promise<void> {
  let today = CONSULTED;
  const as = (actor: string): Caller => ({ ...clock, actor, now: parseInstant(`${today}T23:00Z`) });
  const run = (documents: readonly string[], others: readonly UploadedFile[] = []): Promise<unknown> =>
    commands.execute(
      new RunFolder(as('operator'), [...others, ...documents.map((text, i) => files.text(`${i}.yaml`, text))]),
    );
  const take = (actor: string, id: string, step: ChangeStep): Promise<unknown> =>
    commands.execute(new AdvanceChange(as(actor), id, step));
  const vote = async (id: string): Promise<void> => {
    for (const member of ['board-1', 'board-2']) await take(member, id, { type: 'vote', inFavour: true });
  };
  const advise = (id: string): Promise<unknown> =>
    take('advisor', id, { type: 'advise', supports: true, comment: 'The committee supports it.' });
  const consult = async (document: string, effective: string, reason: string, questions: string[]): Promise<string> => {
    const source = { holds: 'methodology', file: files.text('draft.yaml', document) } as const;
    const terms = { topic: 'construction', effective, reason, impactFrom: LEGACY_BASE } as const;
    const { id } = await commands.execute(new ProposeChange(as('secretary'), source, terms));
    await advise(id);
    await take('secretary', id, { type: 'draft-consultation', questions, audience: ['All users of both families'] });
    await vote(id);
    return id;
  };

  await run([scaled('geis', '', GEIS_BASE), scaled('global', LEGACY_RULES, LEGACY_BASE)], inputs);
  const oneCalendar = 'One calendar and one construction for both global families.';
  const alignment = await consult(scaled('geis-aligned', '', GEIS_BASE), ALIGNED, oneCalendar, ALIGNMENT_QUESTIONS);
  for (const order of ANALYSES) await commands.execute(new AttachAnalysis(as('secretary'), alignment, order));
  for (const response of ALIGNMENT_RESPONSES) await commands.execute(new Respond(as('secretary'), alignment, response));
  const converging = scaled('global-transition', `${LEGACY}${US_COUNTS}`, LEGACY_BASE);
  const sameMembers = `The older family takes the transition index's rules, as ${alignment} sets out.`;
  const convergence = await consult(converging, CONVERGED, sameMembers, ALIGNMENT_QUESTIONS.slice(5, 8));

  today = DECIDED;
  for (const [id, summary] of [
    [alignment, ALIGNMENT_SUMMARY],
    [convergence, `Users answered under ${alignment}.`],
  ]) {
    await commands.execute(new Summarise(as('secretary'), id, summary));
    await advise(id);
    await vote(id);
  }

  today = TRANSITION;
  await run(['combined-transition', 'global-transition'].map((entry) => scaled(entry, US_COUNTS, TRANSITION)));
  for (const [family, effective] of [
    ['combined-transition', CONVERGED],
    ['global-transition', CONVERGED],
    ['legacy-global', RETIRED],
  ]) {
    const terms = { topic: 'cessation', effective, reason: `By the timetable of ${alignment}.` } as const;
    const { id } = await commands.execute(new ProposeChange(as('secretary'), { kind: 'cessation', family }, terms));
    await advise(id);
    await vote(id);
  }
}
