import type { PartRunner } from '../../jobs/job-worker.js';
import type { Log } from '../../runtime/log.js';
import type { ThreadSetup } from './messages.js';
import { SideThread } from './side-thread.js';

/** An idle thread is ended after this long, which gives back the memory of its last replay. */
const IDLE_MS = 120_000;

/** Gives each part of a job a thread to itself, so that cancelling it can simply end the thread. */
export class JobThreads {
  private readonly idle = new Map<SideThread, NodeJS.Timeout>();

  constructor(
    private readonly setup: ThreadSetup,
    private readonly log: Log,
  ) {}

  readonly perform: PartRunner = async (part, progress, stop) => {
    const [rested] = [...this.idle.keys()].filter(({ isAlive }) => isAlive);
    const thread = rested ? this.wake(rested) : new SideThread(this.setup, this.log);
    const end = (): void => void thread.end();
    stop.addEventListener('abort', end);
    try {
      stop.throwIfAborted();
      const performance = await thread.perform(part, progress);
      this.idle.set(thread, setTimeout(() => void this.wake(thread).end(), IDLE_MS).unref());
      return performance;
    } catch (error) {
      end();
      throw error;
    } finally {
      stop.removeEventListener('abort', end);
    }
  };

  async close(): Promise<void> {
    await Promise.all([...this.idle.keys()].map((thread) => this.wake(thread).end()));
  }

  private wake(thread: SideThread): SideThread {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
    return thread;
  }
}
