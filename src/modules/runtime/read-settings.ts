import { isIP } from 'node:net';
import { GRANTED_ROLES } from '../../domain/access/roles.js';
import { suggestion } from '../../domain/base/suggestion.js';
import { Environment } from './environment.js';
import { type KafkaSettings, LOG_LEVELS, type OidcSettings, SASL_MECHANISMS, Settings } from './settings.js';

/** The command line reads these itself. */
const OF_THE_COMMAND_LINE = ['INDEXLEDGER_DATA', 'INDEXLEDGER_URL', 'INDEXLEDGER_TOKEN', 'INDEXLEDGER_ROLE_PASSWORD'];

/** Kafka's own default limit on a message is a little over a million bytes. */
const LARGEST_INLINE_BYTES = 800 * 2 ** 10;

function kafkaSettings(env: Environment): KafkaSettings | undefined {
  const brokers = env.list('KAFKA_BROKERS');
  if (!brokers) return undefined;
  if (brokers.length === 0 || brokers.some((broker) => !/^[\w.-]+:\d{1,5}$/.test(broker))) {
    env.complain('KAFKA_BROKERS', 'must be HOST:PORT, or several of them parted by commas');
  }
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => env.file(`KAFKA_TLS_${part}_FILE`));
  const tls = env.choice('KAFKA_TLS', ['true', 'false']);
  if (tls === 'false' && (ca ?? cert)) env.complain('KAFKA_TLS', 'is false, but certificates are given');
  if (!cert !== !key) env.complain('KAFKA_TLS_CERT_FILE', 'and KAFKA_TLS_KEY_FILE go together');
  const mechanism = env.choice('KAFKA_SASL_MECHANISM', SASL_MECHANISMS);
  const [username, password] = [env.text('KAFKA_SASL_USERNAME'), env.secret('KAFKA_SASL_PASSWORD')];
  const sasl = mechanism && username && password ? { mechanism, username, password } : undefined;
  if (!sasl && (mechanism ?? username ?? password)) {
    env.complain('KAFKA_SASL_MECHANISM,', 'KAFKA_SASL_USERNAME and KAFKA_SASL_PASSWORD go together');
  }
  const inlineBytes = env.bytes('KAFKA_INLINE_LIMIT') ?? 256 * 2 ** 10;
  if (inlineBytes > LARGEST_INLINE_BYTES) env.complain('KAFKA_INLINE_LIMIT', 'must be at most 800kb');
  const name = 'up to 200 letters, digits, dots, hyphens and underscores';
  return {
    brokers,
    prefix: env.matching('KAFKA_PREFIX', /^[\w.-]{1,200}$/, name) ?? 'indexledger',
    account: env.text('KAFKA_ACCOUNT'),
    tls: tls === 'true' || ca || cert ? { ca, cert, key } : undefined,
    sasl,
    sessionSeconds: env.whole('KAFKA_SESSION_SECONDS', 3, 300) ?? 30,
    inlineBytes,
  };
}

function groupsOf(env: Environment): OidcSettings['groups'] {
  const expected = `must be GROUP=ROLE, parted by commas, where a role is one of: ${GRANTED_ROLES.join(', ')}, none`;
  const entries = env.list('OIDC_ROLES') ?? [];
  const groups = entries.flatMap((entry) => {
    const [, group, named] = /^(.+?)\s*=\s*(\w+)$/.exec(entry) ?? [];
    const role = GRANTED_ROLES.find((each) => each === named);
    return role || named === 'none' ? { group, role } : [];
  });
  if (groups.length === 0 || groups.length < entries.length) env.complain('OIDC_ROLES', expected);
  return groups;
}

function oidcSettings(env: Environment, publicUrl?: string): OidcSettings | undefined {
  const issuer = env.url('OIDC_ISSUER', { secure: true });
  if (!issuer) return undefined;
  const [id, secret, audience] = [
    env.text('OIDC_CLIENT_ID'),
    env.secret('OIDC_CLIENT_SECRET'),
    env.text('OIDC_AUDIENCE'),
  ];
  if (!id && !audience) env.complain('OIDC_ISSUER', 'needs OIDC_CLIENT_ID for browsers, or OIDC_AUDIENCE for tokens');
  if (id && !publicUrl) env.complain('OIDC_CLIENT_ID', 'needs INDEXLEDGER_PUBLIC_URL, to which the provider returns');
  if (id && id === audience) {
    env.complain('OIDC_AUDIENCE', 'must differ from OIDC_CLIENT_ID, or an ID token would pass for an access token');
  }
  const scopes = env.matching('OIDC_SCOPES', /(^| )openid( |$)/, 'scopes that include openid') ?? 'openid profile';
  return {
    issuer,
    client: id === undefined ? undefined : { id, secret, scopes },
    audience,
    accountClaim: env.text('OIDC_ACCOUNT_CLAIM') ?? 'preferred_username',
    groupsClaim: env.text('OIDC_GROUPS_CLAIM') ?? 'groups',
    groups: groupsOf(env),
  };
}

function proxiesOf(env: Environment): string[] | undefined {
  const proxies = env.list('INDEXLEDGER_TRUSTED_PROXIES');
  return proxies?.some((proxy) => isIP(proxy.replace(/\/\d{1,3}$/, '')) === 0)
    ? env.complain('INDEXLEDGER_TRUSTED_PROXIES', 'must be IP addresses or CIDR ranges, parted by commas')
    : proxies;
}

/** Refuses with every mistake at once. A variable that is ours by its name but that nothing reads gives a warning. */
export function readSettings(variables: NodeJS.ProcessEnv): { settings: Settings; warnings: string[] } {
  const env = new Environment(variables);
  env.matching('DATABASE_URL', /^(postgres(ql)?:\/\/|socket:|\/)/, 'an address that begins with postgres://');
  const publicUrl = env.url('INDEXLEDGER_PUBLIC_URL')?.replace(/\/+$/, '');
  const given: Partial<Settings> = {
    logLevel: env.choice('INDEXLEDGER_LOG_LEVEL', LOG_LEVELS),
    publicUrl,
    trustedProxies: proxiesOf(env),
    requestsPerMinute: env.whole('INDEXLEDGER_RATE_LIMIT', 0, 1e9),
    bodyBytes: env.bytes('INDEXLEDGER_BODY_LIMIT'),
    uploadBytes: env.bytes('INDEXLEDGER_UPLOAD_LIMIT'),
    metricsToken: env.secret('INDEXLEDGER_METRICS_TOKEN'),
    shutdownSeconds: env.whole('INDEXLEDGER_SHUTDOWN_SECONDS', 1, 3600),
    jobThreads: env.whole('INDEXLEDGER_JOB_THREADS', 0, 64),
    jobLeaseSeconds: env.whole('INDEXLEDGER_JOB_LEASE_SECONDS', 2, 3600),
    requestThreads: env.whole('INDEXLEDGER_REQUEST_THREADS', 0, 64),
    kafka: kafkaSettings(env),
    oidc: oidcSettings(env, publicUrl),
  };
  env.faults.refuse('bad-input', 'The settings are wrong:');

  const known = [...env.known, ...OF_THE_COMMAND_LINE];
  const ours = Object.keys(variables).filter((name) => /^(INDEXLEDGER|KAFKA|OIDC)_/.test(name) && variables[name]);
  const warnings = ours
    .filter((name) => !known.includes(name))
    .map((name) => {
      if (name.startsWith('KAFKA_') && !given.kafka) return `${name} has no effect without KAFKA_BROKERS.`;
      if (name.startsWith('OIDC_') && !given.oidc) return `${name} has no effect without OIDC_ISSUER.`;
      return `${name} is not a setting. ${suggestion(name, known)}`;
    });
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return { settings: { ...new Settings(), ...Object.fromEntries(stated) }, warnings };
}
