import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/service.js';

async function killOne(services, random) {
  const order = random.chance(0.5) ? services : services.toReversed();
  (await eventually(() => order.find(({ isUp }) => isUp()), 'a process to start again')).kill();
}

async function cutOff(wire, milliseconds) {
  wire.cut();
  await sleep(milliseconds);
  wire.mend();
}

/** Everything that the suite does to a deployment. Each ends by itself. */
export const FAULTS = {
  'server killed': ({ servers }, random) => killOne(servers, random),
  'worker killed': ({ workers }, random) => killOne(workers, random),
  'PostgreSQL killed': ({ postgres }) => postgres.kill(),
  'database connections dropped': ({ postgres }, random) => cutOff(postgres.wire, random.below(300)),
  'client connections dropped': ({ servers }) => servers.forEach(({ wire }) => wire.drop()),
  'broker cut off': ({ brokerWire }, random) => cutOff(brokerWire, 200 + random.below(2000)),
};

/** Shuffled rounds of every kind, so that even a short run has them all. */
export function scheduleOf(count, random) {
  const schedule = [];
  while (schedule.length < count) {
    const round = Object.keys(FAULTS);
    while (round.length > 0) schedule.push(...round.splice(random.below(round.length), 1));
  }
  return schedule.slice(0, count);
}
