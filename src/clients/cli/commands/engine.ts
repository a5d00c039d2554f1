import type { Command } from 'commander';
import type { EngineView } from '../../../modules/governance/engine/engine.dto.js';
import { withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';
import { advance, withTerms } from './changes.js';

const EXAMPLES = `
Examples:
  indexledger engine show
  indexledger engine propose --effective 2027-03-01 --reason "Book late dividends at their ex-date's points"
  indexledger change show change-1          the impact on every published level`;

function nextStep({ version, latest, approved, proposed }: EngineView): string {
  const coming = approved.find((adoption) => adoption.version > version);
  if (coming) return `Engine ${coming.version} applies from ${coming.effective}, as approved in ${coming.change}.`;
  if (proposed.length > 0) return `A move is proposed in ${proposed.join(', ')}.`;
  return version < latest
    ? 'To move to it: engine propose --effective DATE --reason TEXT'
    : 'The ledger is on the latest engine.';
}

export function engineCommands(program: Command, session: Session): void {
  const engine = program
    .command('engine')
    .description("the version of the engine that calculates this ledger's indexes")
    .addHelpText('after', EXAMPLES);
  withTwoTimes(engine.command('show'))
    .description("show the ledger's version, the latest, and what differs")
    .action(async (query: object) => {
      const view = await session.get<EngineView>('engine', query);
      const differences = view.differences.flatMap(({ version, title, before, after }) => [
        `${title} (engine ${version})`,
        `  Before: ${before}`,
        `  After:  ${after}`,
        '',
      ]);
      session.print(view, {
        facts: { version: view.version, latest: view.latest },
        lines: [...differences, nextStep(view)],
      });
    });
  withTerms(engine.command('propose'))
    .description('propose a move to the latest engine, which the board votes on like any change')
    .action((terms: object) => advance(session, 'engine', terms));
}
