import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { eventually } from './service.js';

const children = new Set<any>();

afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
});

function kcat(args) {
  const child = spawn('kcat', args);
  children.add(child);
  return child;
}

/** librdkafka's mock cluster, with kcat as a client that shares no code with ours. Topics are named without prefix. */
export async function startKafka() {
  const cluster = kcat(['-P', '-b', '127.0.0.1:1', '-t', 'keep', '-X', 'test.mock.num.brokers=1']);
  let output = '';
  cluster.stderr.on('data', (text) => (output += text));
  const port = Number(await eventually(() => /replaced with 127\.0\.0\.1:(\d+)/.exec(output)?.[1]));
  const on = (topic) => ['-b', `127.0.0.1:${port}`, '-t', `indexledger.${topic}`];
  return {
    port,
    /** Resolves with its last words. */
    ended: once(cluster, 'close').then(([, signal]) => ({ signal, output })),

    /** One message for each value, in order, to one partition. */
    produce(topic, values, options = []) {
      const texts = values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
      return new Promise<void>((resolve, reject) => {
        const done = (error) => (error ? reject(new Error(`${error.message}\nThe broker said: ${output}`)) : resolve());
        const child = execFile('kcat', ['-P', ...on(topic), '-p', '0', '-D', '\x1e', ...options], done);
        child.stdin.on('error', () => {}).end(texts.join('\x1e'));
      });
    },

    /** A list that fills with the topic's messages, from its beginning. */
    async listen(topic) {
      await once(execFile('kcat', ['-L', ...on(topic)]), 'exit');
      const messages = [];
      const child = kcat(['-C', ...on(topic), '-o', 'beginning', '-u', '-q', '-E', '-X', 'fetch.wait.max.ms=100']);
      createInterface({ input: child.stdout }).on('line', (line) => messages.push(JSON.parse(line)));
      return messages;
    },
  };
}

/** What a consumer that deduplicates by id is left with. */
export function withoutRepeats(messages) {
  const seen = new Set();
  return messages.filter(({ id }) => !seen.has(id) && seen.add(id));
}
