import { AsyncLocalStorage } from 'node:async_hooks';

const tracker = new AsyncLocalStorage<(stream: string) => unknown>();

/** Runs a command's decision, and collects the streams of every read model that it asks, however indirectly. */
export async function trackReads<T>(decide: () => Promise<T>): Promise<{ decided: T; streams: Set<string> }> {
  const streams = new Set<string>();
  return { decided: await tracker.run((stream) => streams.add(stream), decide), streams };
}

/** A read model names its streams here whenever it is read. Outside a command, this does nothing. */
export function noteRead(streams: readonly string[]): void {
  const note = tracker.getStore();
  if (note) for (const stream of streams) note(stream);
}

/** For slow work that must not start again when these streams move. By default, that is any stream that it reads. */
export function ignoringReads<T>(work: () => Promise<T>, streams?: readonly string[]): Promise<T> {
  const note = tracker.getStore();
  return note ? tracker.run((stream) => streams && !streams.includes(stream) && note(stream), work) : work();
}
