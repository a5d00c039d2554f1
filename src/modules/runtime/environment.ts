import { readFileSync } from 'node:fs';
import { Faults } from '../../domain/base/refusal.js';

const UNITS: Readonly<Record<string, number>> = { '': 1, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Reads variables, and gathers what is wrong with them. It never repeats a value, which might be a secret. */
export class Environment {
  readonly faults = new Faults();
  /** The variables that have been asked for. */
  readonly known = new Set<string>();

  constructor(private readonly variables: NodeJS.ProcessEnv) {}

  complain(name: string, cause: string): undefined {
    this.faults.add({ cause: `${name} ${cause}` });
    return undefined;
  }

  text(name: string): string | undefined {
    this.known.add(name);
    return this.variables[name]?.trim() || undefined;
  }

  list(name: string): string[] | undefined {
    return this.text(name)
      ?.split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  }

  matching(name: string, pattern: RegExp, expected: string): string | undefined {
    const text = this.text(name);
    return text === undefined || pattern.test(text) ? text : this.complain(name, `must be ${expected}`);
  }

  choice<const T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name)?.toLowerCase() as T | undefined;
    return text === undefined || choices.includes(text)
      ? text
      : this.complain(name, `must be one of: ${choices.join(', ')}`);
  }

  whole(name: string, least: number, most: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const isInRange = /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
    return isInRange ? Number(text) : this.complain(name, `must be a whole number from ${least} to ${most}`);
  }

  bytes(name: string): number | undefined {
    const size = /^([1-9]\d{0,11}) ?(?:([kmg])i?)?b?$/i;
    const [, count, unit = ''] = size.exec(this.matching(name, size, 'a size, such as 512kb or 2gb') ?? '') ?? [];
    return count === undefined ? undefined : Number(count) * UNITS[unit.toLowerCase()];
  }

  url(name: string, { secure = false } = {}): string | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
      return this.complain(name, 'must be an http or https address, with no query');
    }
    const isExposed = url.protocol === 'http:' && !LOOPBACK.test(url.hostname);
    return secure && isExposed ? this.complain(name, 'must begin with https:, except on loopback') : text;
  }

  /** The content of the file that a variable names. */
  file(name: string): string | undefined {
    const path = this.text(name);
    try {
      return path === undefined ? undefined : readFileSync(path, 'utf8');
    } catch {
      return this.complain(name, 'names a file that cannot be read');
    }
  }

  /** Given as NAME, or in the file that NAME_FILE names. */
  secret(name: string): string | undefined {
    const inFile = this.file(`${name}_FILE`)?.replace(/\r?\n$/, '');
    return this.text(name) === undefined ? inFile : this.variables[name];
  }
}
