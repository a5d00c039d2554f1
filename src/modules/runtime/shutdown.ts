import { setMaxListeners } from 'node:events';

/** Tells whatever would otherwise go on for ever that the process is ending. */
export class Shutdown {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;

  constructor() {
    // Each open stream of events listens.
    setMaxListeners(0, this.signal);
  }

  begin(): void {
    this.controller.abort();
  }
}
