/** What a process counts, with the help text of each Prometheus counter. */
export const COUNTERS = {
  kafka_sent: 'Messages that this process has sent to Kafka.',
  kafka_received: 'Messages that this process has taken from Kafka.',
  kafka_dead_letters: 'Messages that this process has refused, and sent to the dead-letter topic.',
  job_parts: 'Parts of jobs that this process has finished.',
} as const;

export type CounterName = keyof typeof COUNTERS;

/** Counts kept as plain numbers, so that no module needs the metrics library loaded. */
export class Meters {
  readonly counts = new Map<CounterName, number>();

  add(name: CounterName, amount = 1): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + amount);
  }
}
