import { type Command, Option } from 'commander';
import { ORIGINS } from '../../../domain/workflows/governance/changes/change-events.js';
import { TOPICS } from '../../../domain/workflows/governance/changes/topics.js';
import type {
  ChangeReply,
  ChangeSummaryView,
  ChangeView,
  PolicyView,
} from '../../../modules/governance/changes/views.dto.js';
import type { ConsultationView, ResponseView } from '../../../modules/governance/consultations/consultations.dto.js';
import { route } from '../../api/route.js';
import { collected, countArgument, dateArgument, localFile } from '../options.js';
import { changeReport, waits } from '../output/change-report.js';
import { table } from '../output/formats.js';
import { listing, send, withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';

const EXAMPLES = `
Examples:
  indexledger change propose toy-v2.yaml --topic construction --effective 2024-09-23 --reason "Cap at 10%"
  indexledger change show change-1          says what it waits for, and from whom
  indexledger change vote change-1 --for --as board-1
  indexledger notice show change-1`;

export async function advance(session: Session, path: string, request: object, file?: string): Promise<void> {
  const files = file === undefined ? undefined : [localFile(file)];
  const reply = await session.post<ChangeReply>(path, request, files);
  session.print(reply, { facts: { ...reply, waitingFor: waits(reply.waitingFor) } });
}

export function grandfatherOption(): Option {
  return new Option('--grandfather-until <date>', 'spare existing members from the changed steps until then').argParser(
    dateArgument,
  );
}

export function impactOption(): Option {
  return new Option(
    '--impact-from <date>',
    'the first day of the impact analysis (default: three years back)',
  ).argParser(dateArgument);
}

/** In an amendment, whatever is left out stays as it was. */
export function withTerms(command: Command, isRequired = true): Command {
  const effective = new Option('--effective <date>', 'the first day whose close it affects').argParser(dateArgument);
  return command
    .addOption(effective.makeOptionMandatory(isRequired))
    .addOption(new Option('--reason <text>', 'why; the notice quotes it').makeOptionMandatory(isRequired))
    .addOption(new Option('--origin <origin>', 'where the idea came from (default: internal)').choices(ORIGINS))
    .option('--urgent <reason>', 'why the usual notice cannot be given');
}

function withDocumentTerms(command: Command, isRequired = true): Command {
  return withTerms(command, isRequired)
    .addOption(
      new Option('--topic <topic>', 'what it is about; the diff is read as well')
        .choices(TOPICS)
        .makeOptionMandatory(isRequired),
    )
    .option('--after <id>', 'the change on top of which it is written, as the next stage of a timetable')
    .addOption(grandfatherOption())
    .addOption(impactOption());
}

/** Gives a command `--for` and `--against`, and sends the one that was chosen as `field`. */
const revisionOption = (): Option =>
  new Option('--revision <n>', 'refuse it unless the proposal is still at this revision').argParser(countArgument);

function takingSides(command: Command, session: Session, path: string, field: string): void {
  command
    .addOption(new Option('--for', 'in favour').conflicts('against'))
    .option('--against', 'opposed')
    .addOption(revisionOption())
    .action((id: string, { for: inFavour, against, ...rest }: { for?: boolean; against?: boolean }) => {
      if (!inFavour && !against) command.error('error: give --for or --against');
      return advance(session, route`changes/${id}/${path}`, { [field]: inFavour ? 'for' : 'against', ...rest });
    });
}

function proposalCommands(change: Command, session: Session): void {
  change.commandsGroup('Proposing:');
  withDocumentTerms(change.command('propose <file>'))
    .description('propose a new version of the index with that id, or its launch')
    .action((file: string, request: object) => advance(session, 'changes', request, file));
  withTerms(change.command('cease <family>'))
    .description('propose that a family cease; the effective date is its first day with no level')
    .action((family: string, terms: object) => advance(session, 'cessations', { family, ...terms }));
  withTerms(change.command('reclassify <country> <market>'))
    .description('propose that a country move to another market')
    .option('--scheme <column>', 'in another country scheme, such as geis_market')
    .addOption(impactOption())
    .action((country: string, market: string, terms: object) =>
      advance(session, 'reclassifications', { country, market, ...terms }),
    );
  withDocumentTerms(change.command('amend <id> [file]'), false)
    .description('amend a proposal; its votes are reset and its impact is analysed again')
    .requiredOption('--because <text>', 'why it is amended')
    .action((id: string, file: string | undefined, request: object) =>
      advance(session, route`changes/${id}/amendments`, request, file),
    );

  change.commandsGroup('Looking:');
  const list = change
    .command('list')
    .description('list the changes, oldest first')
    .option('--family <id>', 'only changes to this family')
    .option('--status <status>', 'only those with this status')
    .option('--waiting-for <account>', 'only those that wait for this account');
  const waiting = { name: 'waitingFor', value: ({ waitingFor }: ChangeSummaryView): string => waits(waitingFor) };
  listing<ChangeSummaryView>(list, session, 'changes', ['id', 'status', 'effective', 'title', waiting]);
  withTwoTimes(change.command('show <id>'))
    .description('show its diff, route, impact and votes, and what it waits for')
    .option('--document', 'print the whole document instead, as JSON')
    .action(async (id: string, { document, ...query }: { document?: boolean }) => {
      const api = await session.api();
      if (document)
        return session.write(`${JSON.stringify(await api.get(route`changes/${id}/document`, query), null, 2)}\n`);
      const view = await api.get<ChangeView>(route`changes/${id}`, query);
      session.print(view, changeReport(view));
    });
}

function hearingCommands(change: Command, session: Session): void {
  change.commandsGroup('Consulting:');
  const opinion = (usage: string, description: string): Command =>
    change.command(usage).description(description).requiredOption('--comment <text>', 'what was said');
  takingSides(opinion('advise <id>', "give the advisory committee's advice"), session, 'advice', 'opinion');
  takingSides(
    opinion('opinion <id>', 'record what the partner, or the client, has said'),
    session,
    'opinions',
    'opinion',
  );
  change
    .command('consult <id>')
    .description("put a consultation's questions and audience to the board; its vote opens it")
    .requiredOption('--question <text>', 'a question; may be repeated', collected)
    .requiredOption('--audience <who>', 'an account, or a group in words; may be repeated', collected)
    .option('--days <n>', "how long it is open (default: the policy's period)", countArgument)
    .option('--shorter-because <text>', 'why it is shorter than that')
    .action((id: string, { question: questions, ...rest }: { question: string[] }) =>
      advance(session, route`changes/${id}/consultation`, { questions, ...rest }),
    );
  const open = change.command('consultations').description('list the consultations that are addressed to you');
  listing<ConsultationView>(open, session, 'consultations', ['id', 'open', 'closes', 'title', 'questions']);
  change
    .command('respond <id>')
    .description('respond to a consultation, or record a response')
    .requiredOption('--respondent <name>', 'the person or firm')
    .requiredOption('--contact <text>', 'how to reach them')
    .requiredOption('--answer <text>', 'one for each question, in order', collected)
    .option('--confidential', 'keep the name and the answers out of the ledger and the summary')
    .action((id: string, { answer: answers, ...rest }: { answer: string[] }) =>
      send(session, route`changes/${id}/responses`, { answers, ...rest }),
    );
  withTwoTimes(change.command('responses <id>'))
    .description('list the responses, confidential ones too')
    .action(async (id: string, query: object) => {
      const responses = await session.get<ResponseView[]>(route`changes/${id}/responses`, query);
      session.print(responses, { table: table(responses, ['id', 'confidential', 'respondent', 'contact', 'answers']) });
    });
  change
    .command('summarise <id>')
    .description('publish the summary of a consultation that has closed')
    .requiredOption('--summary <text>', "what was said, and the administrator's answers")
    .action((id: string, request: object) => advance(session, route`changes/${id}/summary`, request));
}

function decisionCommands(change: Command, session: Session): void {
  change.commandsGroup('Deciding:');
  const vote = change
    .command('vote <id>')
    .description('vote on the motion: a consultation, the approval, a postponement or a rescission')
    .option('--reason <text>', 'why')
    .option('--hash <hash>', "refuse the vote unless the document's hash starts with this");
  takingSides(vote, session, 'votes', 'vote');
  change
    .command('resolution <id>')
    .description("record a meeting's resolution, for its chair to confirm")
    .requiredOption('--attendance <account...>', 'the members who attended')
    .requiredOption('--minutes <text>', 'the minutes')
    .option('--recusals <account...>', 'those who stood aside')
    .option('--for <account...>', 'those who voted for')
    .option('--against <account...>', 'those who voted against')
    .option('--date <date>', 'the day of the meeting (default: today)', dateArgument)
    .action((id: string, request: object) => advance(session, route`changes/${id}/resolution`, request));
  change
    .command('confirm <id>')
    .description('confirm a resolution, as the chair')
    .addOption(revisionOption())
    .action((id: string, seen: object) => advance(session, route`changes/${id}/resolution/confirmation`, seen));
  const withReason = (name: string, description: string, path: string): Command =>
    change
      .command(`${name} <id>`)
      .description(description)
      .requiredOption('--reason <text>', 'why')
      .action((id: string, request: object) => advance(session, route`changes/${id}/${path}`, request));
  withReason('conflict', "declare a conflict of interest, and so give up one's vote", 'conflicts');
  withReason('withdraw', 'withdraw a proposal, or a motion to postpone or rescind', 'withdrawal');
  withReason('rescind', 'move that an approved change be undone before it takes effect', 'rescission');
  withReason('postpone', 'move that an approved change be put off', 'postponement').requiredOption(
    '--effective <date>',
    'the new date',
    dateArgument,
  );
}

export function changeCommands(program: Command, session: Session): void {
  const change = program
    .command('change')
    .description('propose, consult on and approve changes')
    .addHelpText('after', EXAMPLES);
  for (const register of [proposalCommands, hearingCommands, decisionCommands]) register(change, session);

  const policy = program.command('policy').description("the change policy's own figures");
  withTwoTimes(policy.command('show'))
    .description('show the version in force')
    .action(async (query: object) => {
      const view = await session.get<PolicyView>('policy', query);
      session.print(view, {
        facts: { version: view.version, effective: view.effective, proposal: view.proposal, ...view.policy },
      });
    });
  withTerms(policy.command('propose <file>'))
    .description('propose a new version, which the board votes on like any change')
    .action((file: string, terms: object) => advance(session, 'policy', terms, file));
}
