import type { LogLevel } from './settings.js';

/** Plain values only, so that a request or a connection can never be logged whole, with its secrets. */
export type LogFields = Readonly<Record<string, string | number | boolean | undefined>>;

export type LogWriter = (level: Exclude<LogLevel, 'silent'>, message: string, fields: LogFields) => void;

const SECRETS = [/(?<=:\/\/[^\s:/@]*:)[^\s@]+(?=@)/g, /\bil_[0-9a-f]{16}_[0-9a-f]+/g, /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g];

/** Blanks the passwords of URLs, our own tokens and JWTs, wherever a library may have quoted one. */
export function withoutSecrets(text: string): string {
  return SECRETS.reduce((cleaned, pattern) => cleaned.replace(pattern, '[hidden]'), text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || ((error as { code?: string }).code ?? error.name) : String(error);
}

/** What a service says of its work. A command that runs once and ends has one that writes nothing. */
export class Log {
  constructor(private readonly writer?: LogWriter) {}

  /** Lines of JSON on standard error. */
  static async structured(level: LogLevel): Promise<Log> {
    const { pino } = await import('pino');
    const formatters = { level: (label: string) => ({ level: label }) };
    const logger = pino({ level, formatters, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
    return new Log((at, message, fields) => logger[at](fields, message));
  }

  write(level: Parameters<LogWriter>[0], message: string, fields: LogFields = {}): void {
    if (!this.writer) return;
    const cleaned = Object.entries(fields).map(
      ([name, value]) => [name, typeof value === 'string' ? withoutSecrets(value) : value] as const,
    );
    this.writer(level, withoutSecrets(message), Object.fromEntries(cleaned));
  }

  info(message: string, fields?: LogFields): void {
    this.write('info', message, fields);
  }

  warn(message: string, fields?: LogFields): void {
    this.write('warn', message, fields);
  }

  error(message: string, error: unknown, fields?: LogFields): void {
    this.write('error', message, { ...fields, error: error instanceof Error ? error.stack : String(error) });
  }
}
