import type { FastifyReply, FastifyRequest } from 'fastify';
import { randomBytes } from 'node:crypto';
import { Agent, request as httpRequest, type IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream';
import { Refusal } from '../../../domain/base/refusal.js';
import type { Log } from '../../runtime/log.js';
import { PASS_HEADER, type ThreadSetup } from './messages.js';
import { SideThread } from './side-thread.js';

/** Headers that describe one connection, and not the message. */
const HOP_BY_HOP = ['connection', 'keep-alive', 'expect'];

function endToEnd<Headers extends object>(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.includes(name))) as Headers;
}

/**
 * Answers long requests in side threads, so that the main thread stays free for the short ones. A request is passed
 * on as it came, and is authorised and validated there by the same code.
 */
export class RequestThreads {
  private readonly load = new Map<SideThread, number>();
  private readonly pass = randomBytes(32).toString('hex');
  private readonly agent = new Agent({ keepAlive: true, noDelay: true });

  constructor(
    private readonly setup: ThreadSetup,
    private readonly log: Log,
  ) {}

  /** The oldest idle thread, whose caches are warm; or a new one; or, with no room for that, the least busy. */
  choose(): SideThread {
    for (const thread of this.load.keys()) if (!thread.isAlive) this.load.delete(thread);
    const [least] = [...this.load].sort(([, a], [, b]) => a - b);
    if (least && (least[1] === 0 || this.load.size >= this.setup.settings.requestThreads)) return least[0];
    const thread = new SideThread({ ...this.setup, pass: this.pass }, this.log);
    this.load.set(thread, 0);
    return thread;
  }

  async answer(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const thread = this.choose();
    const count = (change: number): unknown =>
      this.load.has(thread) && this.load.set(thread, this.load.get(thread)! + change);
    count(1);
    try {
      const answer = await this.send(await thread.ready, request);
      const { socket } = answer;
      reply.hijack().raw.writeHead(answer.statusCode!, { ...reply.getHeaders(), ...endToEnd(answer.headers) } as never);
      pipeline(answer, reply.raw, () => {
        count(-1);
        if (request.raw.readableEnded) return;
        // After an early refusal the rest of an upload must still be read, or the connection is stuck.
        request.raw.unpipe().resume();
        socket.destroy();
      });
    } catch {
      count(-1);
      throw new Refusal('unavailable', 'The request was broken off. Send it again, with the same idempotency key.');
    }
  }

  async close(): Promise<void> {
    this.agent.destroy();
    await Promise.all([...this.load.keys()].map((thread) => thread.end()));
  }

  private send(
    port: number | undefined,
    { method, url: path, headers, raw }: FastifyRequest,
  ): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const target = { host: '127.0.0.1', port, agent: this.agent, method, path };
      const onward = httpRequest({ ...target, headers: { ...endToEnd(headers), [PASS_HEADER]: this.pass } }, resolve);
      onward.on('error', reject);
      if (raw.destroyed) return void onward.destroy();
      raw.once('error', (error) => onward.destroy(error)).pipe(onward);
    });
  }
}
