import type { GrantedRole } from '../../domain/access/roles.js';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export const SASL_MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;

export interface KafkaSettings {
  readonly brokers: readonly string[];
  /** Begins the name of every topic and consumer group. */
  readonly prefix: string;
  /** The account under which messages become commands. */
  readonly account?: string;
  /** Certificates and keys, as PEM text. */
  readonly tls?: { readonly ca?: string; readonly cert?: string; readonly key?: string };
  readonly sasl?: {
    readonly mechanism: (typeof SASL_MECHANISMS)[number];
    readonly username: string;
    readonly password: string;
  };
  /** How long a silent consumer keeps its partitions. */
  readonly sessionSeconds: number;
  /** Data larger than this goes by reference. */
  readonly inlineBytes: number;
}

export interface OidcSettings {
  readonly issuer: string;
  /** Without it there is no sign-in from a browser. */
  readonly client?: { readonly id: string; readonly secret?: string; readonly scopes: string };
  /** Without it no bearer token of the provider's is accepted. */
  readonly audience?: string;
  readonly accountClaim: string;
  readonly groupsClaim: string;
  /** A group with no role admits its members, who can then be given seats. */
  readonly groups: readonly { readonly group: string; readonly role?: GrantedRole }[];
}

/** How a process is set up. It is plain data, so that a thread can be given a copy. */
export class Settings {
  readonly logLevel: LogLevel = 'info';
  /** The address at which users reach the service, with no slash at its end. */
  readonly publicUrl?: string;
  /** Addresses of proxies whose `X-Forwarded-*` headers are believed. */
  readonly trustedProxies: readonly string[] = [];
  /** For each network address. Zero is no limit. */
  readonly requestsPerMinute: number = 30_000;
  readonly bodyBytes: number = 2 ** 20;
  /** For all the files of one request from the network. */
  readonly uploadBytes: number = 8 * 2 ** 30;
  readonly metricsToken?: string;
  readonly shutdownSeconds: number = 25;
  /** How many parts of jobs this process works on at once. Zero leaves them to others. */
  readonly jobThreads: number = 1;
  /** A part whose worker has been silent for this long is given to another. */
  readonly jobLeaseSeconds: number = 15;
  /** How many threads answer the routes that calculate. With none, the main thread does. */
  readonly requestThreads: number = 2;
  readonly kafka?: KafkaSettings;
  readonly oidc?: OidcSettings;
}
