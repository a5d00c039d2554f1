import pg from 'pg';
import { type BackgroundTask, pause, within } from './supervise.js';

const TRY_EVERY_MS = 1000;

/** PostgreSQL ends the session of a leader that has said nothing for this long, and its lock with it. */
const SILENCE_MS = 30_000;

/**
 * A task that only one process on the database has at a time. It lasts as long as one connection's advisory lock, so
 * whatever `lead` writes through that connection is written by the leader and by nobody who only used to be.
 */
export function asLeader(
  url: string,
  lock: number,
  lead: (stop: AbortSignal, connection: pg.Client) => Promise<void>,
): BackgroundTask {
  return (stop) =>
    within(stop, async (signal, end) => {
      const client = new pg.Client({
        connectionString: url,
        application_name: 'indexledger',
        connectionTimeoutMillis: SILENCE_MS,
        query_timeout: SILENCE_MS,
      });
      client.on('error', end);
      const keepAlive = async (): Promise<void> => {
        while ((await pause(SILENCE_MS / 6, signal), !signal.aborted)) await client.query('SELECT 1');
      };
      try {
        await client.connect();
        await client.query(`SET idle_session_timeout = ${SILENCE_MS}`);
        while (!signal.aborted) {
          const { rows } = await client.query<{ held: boolean }>('SELECT pg_try_advisory_lock($1) AS held', [lock]);
          if (rows[0].held) {
            keepAlive().catch(end);
            await lead(signal, client);
            break;
          }
          await pause(TRY_EVERY_MS, signal);
        }
        if (!stop.aborted) signal.throwIfAborted();
      } finally {
        await client.end().catch(() => undefined);
      }
    });
}
