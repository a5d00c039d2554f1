import type { Command } from 'commander';
import { asOfOption, knownAtOption } from './options.js';
import { type ColumnSpec, table } from './output/formats.js';
import type { Session } from './session.js';

/** Sends a command whose reply is a few labelled figures, and prints them. */
export async function send(session: Session, ...request: Parameters<Session['post']>): Promise<void> {
  const reply = await session.post<Record<string, unknown>>(...request);
  session.print(reply, { facts: reply });
}

export function printWithWarnings(session: Session, reply: { readonly warnings: readonly string[] }): void {
  const { warnings, ...facts } = reply;
  session.warn(warnings);
  session.print(reply, { facts });
}

export function withTwoTimes(command: Command): Command {
  return command.addOption(asOfOption('answer for the end of this day')).addOption(knownAtOption());
}

/** Makes a command print the rows of a route as a table. Its options become the query. */
export function listing<Row>(command: Command, session: Session, path: string, columns: ColumnSpec<Row>[]): void {
  withTwoTimes(command).action(async (query: object) => {
    const rows = await session.get<Row[]>(path, query);
    session.print(rows, { table: table(rows, columns) });
  });
}
