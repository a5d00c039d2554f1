import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../../src/clients/api/api-client.js';
import { networkTransport } from '../../src/clients/api/network-transport.js';
import { formatDay, parseDay } from '../../src/domain/base/calendar/day.js';
import { Random } from '../../src/modules/demo/market/random.js';
import { eventually } from '../support/service.js';
import { csv } from '../support/tables.js';

export const DAYS_AN_IMPORT = 3;

/** Long after any day that is closed, so that these rows are never late. */
const FAR = parseDay('2040-01-02');

const file = (name, rows) => [{ name, content: csv(rows) }];

/** Sixteen writers, and a vendor on Kafka. They remember what they were told, for the checks at the end. */
export class Writers {
  /** Each command that was acknowledged: its idempotency key, its kind and the reply. */
  readonly acknowledged = [];
  readonly produced = { good: [], bad: 0 };
  readonly counts = { repeated: 0, internalErrors: [] };
  failure: Error;
  /** What each writer that has not finished is doing, and the last error that it met. */
  readonly pending = new Map();
  private isStopping = false;
  private loops = [];

  constructor(
    private readonly deployment,
    private readonly tokens,
    /** The market's days, whose closes are changed here as they are corrected; and how many are closed. */
    readonly market,
    private readonly seed,
  ) {}

  start() {
    const cast = { importer: 6, reporter: 4, profiler: 3, closer: 1, restater: 1, auditor: 1, vendor: 1 };
    const parts = Object.entries(cast).flatMap(([part, count]) => Array(count).fill(part));
    this.loops = parts.map(async (part, writer) => {
      const random = new Random(`${this.seed} writer ${writer}`);
      for (let turn = 0; !this.isStopping; turn++) {
        this.pending.set(random, { key: `${part}-${writer}-${turn}` });
        await this[part](`${part}-${writer}-${turn}`, turn, random);
        this.pending.delete(random);
        await sleep(random.below(1500));
      }
    });
    for (const loop of this.loops) loop.catch((error) => (this.failure ??= error));
  }

  /** Each finishes what it has begun. */
  async stop() {
    this.isStopping = true;
    await eventually(() => this.failure ?? this.pending.size === 0, 'the writers to finish', 120);
    await Promise.all(this.loops);
  }

  abandon() {
    this.isStopping = true;
    this.request = () => Promise.reject(new Error('The suite has ended.'));
  }

  private request = (api, send) => send(api).catch((error) => ({ error }));

  /** Sends a request to either server, with the same key each time, until one answers it. */
  private async insist(key, account, random, send) {
    for (;;) {
      const { wire } = random.pick(this.deployment.servers);
      const transport = networkTransport(`http://127.0.0.1:${wire.port}`);
      const reply = await this.request(
        new ApiClient(transport, { token: this.tokens[account], idempotencyKey: key }),
        send,
      );
      if (!reply.error) return reply;
      const { status, code } = reply.error;
      if (status < 500 && code !== 'stream-conflict') throw reply.error;
      if (status === 500) this.counts.internalErrors.push(reply.error.message);
      this.counts.repeated++;
      this.pending.get(random).error = `${status} ${reply.error.message}`;
      await sleep(100 + random.below(400));
    }
  }

  private async command(kind, key, random, path, body, files = undefined, account = 'operator') {
    const reply = await this.insist(key, account, random, (api) => api.post(path, body, files));
    this.acknowledged.push({ kind, key, reply });
    return reply;
  }

  importer(key, turn, random) {
    const days = Array.from({ length: DAYS_AN_IMPORT }, (_, i) => formatDay(FAR + DAYS_AN_IMPORT * turn + i));
    const rows = days.map((date) => `${date},C,${1 + random.below(99)},${key.replace(/-\d+$/, '')}`);
    return this.command(
      'import',
      key,
      random,
      'imports/prices',
      {},
      file(key, `date,security,close,source; ${rows.join(';')}`),
    );
  }

  reporter(key, _, random) {
    return this.command('report', key, random, 'cases', { kind: 'price', description: key }, [
      { name: 'proof', content: key },
    ]);
  }

  profiler(key, _, random) {
    return this.command('profile', key, random, 'profiles', { name: key, options: { decimal: ',' } });
  }

  async closer(key, _, random) {
    const { date, a, b } = this.market.days[this.market.closed];
    await this.command(
      'closes',
      key,
      random,
      'imports/prices',
      {},
      file(key, `date,security,close; ${date},A,${a}; ${date},B,${b}`),
    );
    await this.command('close', `${key}-close`, random, 'closes', { through: date });
    this.market.closed++;
  }

  async restater(key, _, random) {
    const day = this.market.days[this.market.closed - 1 - random.below(3)];
    day.a += 1;
    const rows = file(key, `date,security,close; ${day.date},A,${day.a}`);
    const { case: id } = await this.command('correction', key, random, 'imports/prices', {}, rows);
    const decision = { remedy: 'restate', reason: key };
    await this.command(
      'restatement',
      `${key}-decision`,
      random,
      `cases/${id}/decision`,
      decision,
      undefined,
      'committee',
    );
  }

  async auditor(key, turn, random) {
    const [path, body] = turn % 2 === 0 ? ['jobs/verifications', {}] : ['jobs/replays', { index: 'small' }];
    const { id } = await this.command('job', key, random, path, body);
    // A failed job has an `error` of its own, which `insist` would take for that of the request.
    const poll = (api) => api.get(`jobs/${id}`).then(({ finishedAt }) => ({ finishedAt }));
    while (!(await this.insist(undefined, 'operator', random, poll)).finishedAt) await sleep(500);
  }

  /** Sends each rate twice, and now and then a message that is wrong. */
  async vendor(_, turn, random) {
    const rate = { date: formatDay(FAR + turn), currency: 'CHF', per_usd: 1 + random.below(100) / 100 };
    const wrong = random.chance(0.2) ? [{ ...rate, per_usd: -1 - turn }] : [];
    const send = () => this.deployment.kafka.produce('in.fx', [rate, ...wrong, rate]);
    // On a busy machine kcat may give up before it has reached the broker.
    await send().catch(send).catch(send);
    this.produced.good.push(rate.date);
    this.produced.bad += wrong.length;
    await sleep(1000);
  }
}
