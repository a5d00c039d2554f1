import type { Broker } from './broker.js';

/** `Broker.session`, for callers that must not load kafkajs until it is used. */
export const withBroker: typeof Broker.session = async (...terms) =>
  (await import('./broker.js')).Broker.session(...terms);
