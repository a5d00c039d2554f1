import { setTimeout as sleep } from 'node:timers/promises';
import { type Log, messageOf } from './log.js';

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;

/** Work that goes on until it is told to stop. */
export type BackgroundTask = (stop: AbortSignal) => Promise<void>;

/** Ends early, and quietly, on the signal. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return sleep(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** Runs `work` with a signal that also fires when `work` itself calls `end`, and that leaves no listener behind. */
export async function within<T>(
  outer: AbortSignal,
  work: (signal: AbortSignal, end: (reason?: unknown) => void) => Promise<T>,
): Promise<T> {
  const inner = new AbortController();
  const pass = (): void => inner.abort(outer.reason);
  if (outer.aborted) pass();
  outer.addEventListener('abort', pass);
  try {
    return await work(inner.signal, (reason) => inner.abort(reason));
  } finally {
    outer.removeEventListener('abort', pass);
    inner.abort();
  }
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}

/** Starts a task again whenever it fails or ends. A fault that persists is logged once, and tried less often. */
export async function supervise(name: string, task: BackgroundTask, stop: AbortSignal, log: Log): Promise<void> {
  let [wait, lastCause] = [FIRST_WAIT_MS, ''];
  while (!stop.aborted) {
    const started = Date.now();
    const cause = await within(stop, task).then(() => '', messageOf);
    if (Date.now() - started > LONGEST_WAIT_MS) wait = FIRST_WAIT_MS;
    const isNews = cause !== lastCause || Date.now() - started > 60_000;
    if (cause && isNews && !stop.aborted) log.warn(`${name} was interrupted, and will start again`, { cause });
    lastCause = cause;
    await pause(wait, stop);
    wait = Math.min(2 * wait, LONGEST_WAIT_MS);
  }
}
