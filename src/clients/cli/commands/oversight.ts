import type { Command } from 'commander';
import type {
  ComplaintView,
  FeedbackView,
  ReviewDutyView,
} from '../../../modules/governance/oversight/oversight.dto.js';
import { route } from '../../api/route.js';
import { listing, send } from '../requests.js';
import type { Session } from '../session.js';

function annualReviewCommands(review: Command, session: Session): void {
  const list = review
    .command('list')
    .description('list when each is due')
    .option('--status <status>', 'current, due or overdue');
  listing<ReviewDutyView>(list, session, 'methodology-reviews', ['family', 'status', 'due', 'lastReviewed']);
  review
    .command('record <family>')
    .description('record that a methodology was reviewed today')
    .requiredOption('--findings <text>', 'what the review found')
    .action((family: string, request: object) => send(session, 'methodology-reviews', { family, ...request }));
}

function feedbackCommands(feedback: Command, session: Session): void {
  const list = feedback.command('list').description('list the feedback');
  listing<FeedbackView>(list, session, 'feedback', ['id', 'change', 'by', 'text', 'conclusion']);
  feedback
    .command('give <change>')
    .description('give feedback on an approved change')
    .requiredOption('--text <text>', 'the feedback')
    .action((change: string, request: object) => send(session, 'feedback', { change, ...request }));
  feedback
    .command('consider <id>')
    .description('record what the approving body made of it')
    .requiredOption('--conclusion <text>', 'what was concluded')
    .action((id: string, request: object) => send(session, route`feedback/${id}/conclusion`, request));
}

function complaintCommands(complaint: Command, session: Session): void {
  const list = complaint.command('list').description('list the complaints');
  listing<ComplaintView>(list, session, 'complaints', ['id', 'status', 'due', 'text', 'involved', 'outcome']);
  complaint
    .command('make')
    .description('make a complaint, or record one')
    .requiredOption('--text <text>', 'the complaint')
    .requiredOption('--contact <text>', "the complainant's name and how to reach them")
    .option('--family <id>', 'the family that it concerns')
    .option('--change <id>', 'the change that it concerns; whoever took part in that is involved')
    .option('--involved <account...>', 'any other accounts that are involved')
    .action((request: object) => send(session, 'complaints', request));
  complaint
    .command('resolve <id>')
    .description('resolve a complaint in which one had no part')
    .requiredOption('--outcome <outcome>', 'upheld, partly-upheld or not-upheld')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => send(session, route`complaints/${id}/resolution`, request));
}

export function oversightCommands(program: Command, session: Session): void {
  annualReviewCommands(program.command('annual-review').description('the regular review of each methodology'), session);
  feedbackCommands(program.command('feedback').description('feedback after a change'), session);
  complaintCommands(program.command('complaint').description('complaints, and their handling'), session);
  program
    .command('erase <id>')
    .description('erase the contact details of a response or a complaint; the ledger still verifies')
    .requiredOption('--reason <text>', 'why')
    .option('--whole', "a confidential response's name and answers as well")
    .action((id: string, request: object) => send(session, route`contacts/${id}/erasure`, request));
}
