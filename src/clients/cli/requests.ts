import type { Command } from 'commander';
import { asOfOption, knownAtOption } from './options.js';
import { type ColumnSpec, table } from './output/formats.js';
import type { Session } from './session.js';

/** Sends a command whose reply is a few labelled figures, and prints them. */
export async function send(session: Session, path: string, request: object = {}): Promise<void> {
  const reply = await (await session.api()).post<Record<string, unknown>>(path, request);
  session.print(reply, { facts: reply });
}

export function withTwoTimes(command: Command): Command {
  return command.addOption(asOfOption('answer for the end of this day')).addOption(knownAtOption());
}

/** Makes a command print the rows of a route as a table. Its options become the query. */
export function listing<Row>(command: Command, session: Session, path: string, columns: ColumnSpec<Row>[]): void {
  withTwoTimes(command).action(async (query: object) => {
    const rows = await (await session.api()).get<Row[]>(path, query);
    session.print(rows, { table: table(rows, columns) });
  });
}
