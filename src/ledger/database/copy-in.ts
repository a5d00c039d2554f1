import type { ClientBase, Connection, Submittable } from 'pg';

/** `pg` has this, and its typings lack it. */
type CopyConnection = Connection & { endCopyFrom(): void };

const COPY_DATA = 'd'.charCodeAt(0);

/** The signature, flags and empty extension with which a binary COPY opens, and the mark that ends it. */
const OPENING = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const ENDING = Buffer.from([0xff, 0xff]);

/**
 * Runs statements among which is one `COPY ... FROM STDIN BINARY`. The rows go in the same write, which saves the round
 * trip that pg-copy-streams makes to be asked for it. If a statement fails first, the server drops the data.
 */
export function copyIn(client: ClientBase, sql: string, pieces: readonly Uint8Array[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const ignore = (): void => undefined;
    const query: Submittable & Record<string, unknown> = {
      submit(given): void {
        const connection = given as CopyConnection;
        connection.stream.cork();
        connection.query(sql);
        // A message for each piece, so that the server starts on the first while the rest is sent, and none is copied.
        for (const piece of [OPENING, ...pieces, ENDING]) {
          const head = Buffer.allocUnsafe(5);
          head[0] = COPY_DATA;
          head.writeInt32BE(4 + piece.length, 1);
          connection.stream.write(head);
          connection.stream.write(piece);
        }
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
