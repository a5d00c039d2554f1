import type { ClientBase, Connection, Submittable } from 'pg';

/** `pg` has these, and its typings lack them. */
type CopyConnection = Connection & { sendCopyFromChunk(chunk: Buffer): void; endCopyFrom(): void };

/**
 * Runs statements among which is one `COPY ... FROM STDIN`. The data goes in the same write, which saves the round trip
 * that pg-copy-streams makes to be asked for it. If a statement fails first, the server drops the data.
 */
export function copyIn(client: ClientBase, sql: string, data: Buffer): Promise<void> {
  return new Promise((resolve, reject) => {
    const ignore = (): void => undefined;
    const query: Submittable & Record<string, unknown> = {
      submit(given): void {
        const connection = given as CopyConnection;
        connection.stream.cork();
        connection.query(sql);
        connection.sendCopyFromChunk(data);
        connection.endCopyFrom();
        connection.stream.uncork();
      },
      handleCopyInResponse: ignore,
      handleCommandComplete: ignore,
      handleError: reject,
      handleReadyForQuery: () => resolve(),
    };
    client.query(query);
  });
}
