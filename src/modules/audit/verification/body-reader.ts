import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { unpackColumns } from '../../../domain/base/columns/column-pack.js';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import type { BodyAnswer, BodyQuestion } from './body-thread.js';

/** Asks the body thread. If that fails it finds nothing whole, and the caller has to look for itself. */
export class BodyReader {
  private readonly thread: Worker;
  private readonly waiting = new Map<number, (answer?: BodyAnswer) => void>();
  private asked = 0;
  private hasEnded = false;

  constructor(url: string) {
    this.thread = new Worker(createRequire(import.meta.url).resolve('#body-thread'), { workerData: url });
    this.thread.on('message', (answer: BodyAnswer) => {
      this.waiting.get(answer.id)!(answer);
      this.waiting.delete(answer.id);
    });
    this.thread.on('error', () => undefined);
    this.thread.once('exit', () => {
      this.hasEnded = true;
      for (const resolve of this.waiting.values()) resolve();
    });
  }

  /** The requested bodies that the database holds unaltered. */
  async whole(hashes: readonly Hash[]): Promise<readonly Hash[]> {
    return (await this.ask(hashes, false))?.whole ?? [];
  }

  /** The same, with their contents. */
  async contents(hashes: readonly Hash[]): Promise<Map<Hash, Uint8Array>> {
    const answer = await this.ask(hashes, true);
    return new Map(answer && unpackColumns(answer.contents).map((content, i) => [answer.whole[i], content]));
  }

  async end(): Promise<void> {
    await this.thread.terminate();
  }

  private ask(hashes: readonly Hash[], wantsContents: boolean): Promise<BodyAnswer | undefined> {
    if (this.hasEnded || hashes.length === 0) return Promise.resolve(undefined);
    const question: BodyQuestion = { id: this.asked++, hashes, wantsContents };
    this.thread.postMessage(question);
    return new Promise((resolve) => this.waiting.set(question.id, resolve));
  }
}
