import { Tokenizer, TokenParser, TokenType } from '@streamparser/json';
import { Refusal } from '../../domain/base/refusal.js';
import { strangeSpaceIn } from '../../domain/base/strange-spaces.js';
import { LIMITS } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import { damaged, quoted, unreadable } from '../source/unreadable.js';
import { requireShortCell } from './table.js';

export type Json = string | number | boolean | null | JsonRecord;
export type JsonRecord = Json[] | Map<string, Json>;

/** Keys under which a wrapper lists the names of its rows' columns. */
const HEADER_KEYS = ['columns', 'column_names', 'fields', 'header', 'headers'];
/** Keys under which a wrapper holds lists that describe its rows. */
const DESCRIPTIVE_KEYS = [...HEADER_KEYS, 'index', 'errors', 'warnings', 'links'];

interface Frame {
  readonly value: JsonRecord;
  readonly line: number;
  key?: string;
}

/**
 * Finds the records in JSON text as it arrives: the members of its one list of objects or of lists, however that is
 * wrapped, or else each value at the top level, as in JSON Lines.
 */
export class JsonRecords {
  /** The column names that a wrapper gave for rows that are lists. */
  header?: Json[];
  /** The plain values in the wrapper, by their own keys. */
  readonly context = new Map<string, string | number | boolean>();
  private readonly tokenizer = new Tokenizer({ separator: '' });
  private readonly grammar = new TokenParser({ paths: [], keepStack: false, separator: '' });
  private readonly open: Frame[] = [];
  private readonly found: { record: JsonRecord; line: number }[] = [];
  private list?: Frame;
  private line = 1;
  private held = 0;
  private wrapperClosed = false;
  private sinceToken = 0;

  constructor(private readonly file: SourceFile) {
    this.grammar.onValue = () => undefined;
    this.tokenizer.onToken = (token) => {
      this.sinceToken = 0;
      this.grammar.write(token);
      this.take(token.token, token.value);
    };
  }

  /** Returns the records that this text completes. */
  write(text: string): { record: JsonRecord; line: number }[] {
    let part = '';
    try {
      for (part of text.split(/(?<=\n)/)) {
        this.sinceToken += part.length;
        this.tokenizer.write(part);
        if (part.endsWith('\n')) this.line++;
      }
    } catch (error) {
      if (!(error instanceof Refusal)) this.refuseSlip(part);
      throw damaged(this.file, 'JSON', error, this.line);
    }
    if (this.sinceToken > LIMITS.rowCharacters) requireShortCell(this.file, this.sinceToken, this.line);
    return this.found.splice(0);
  }

  end(): void {
    try {
      if (this.open.length > 0) throw new Error('a bracket is never closed');
      this.tokenizer.end();
    } catch (error) {
      throw damaged(this.file, 'JSON', error, this.line);
    }
  }

  /** Names what an editor or a person has put in a line, where the parser would only name a character. */
  private refuseSlip(line: string): void {
    const bare = line.replace(/"(?:[^"\\]|\\.)*"/g, '""');
    if (/\/[/*]|^\s*#/.test(bare)) this.refuse('this line has a comment, which JSON does not allow. Remove it');
    const space = strangeSpaceIn(bare);
    if (space) this.refuse(`this line has ${space}, which JSON does not allow. Type a plain space in its place`);
  }

  private take(token: TokenType, value: unknown): void {
    if (token === TokenType.COLON || token === TokenType.COMMA || token === TokenType.SEPARATOR) return;
    if (token === TokenType.LEFT_BRACE) return this.enter(new Map());
    if (token === TokenType.LEFT_BRACKET) return this.enter([]);
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) return this.leave();
    if (typeof value === 'string') requireShortCell(this.file, value.length, this.line);
    this.add(value as Json);
  }

  private enter(value: JsonRecord): void {
    if (this.open.length >= LIMITS.nesting)
      this.refuse(`it is nested deeper than the limit of ${LIMITS.nesting} levels`);
    const parent = this.open.at(-1);
    const isOutermostList = parent && this.open.find((frame) => Array.isArray(frame.value)) === parent;
    if (isOutermostList && parent !== this.list && !DESCRIPTIVE_KEYS.includes(this.open.at(-2)?.key ?? '')) {
      if (this.list) this.refuse('it holds more than one list of rows. Save each as a file of its own');
      this.list = parent;
    }
    this.open.push({ value, line: this.line });
  }

  private leave(): void {
    const frame = this.open.pop() as Frame;
    const parent = this.open.at(-1);
    if (frame === this.list && (frame.value as Json[]).length > 0)
      this.refuse('the list of rows also holds a bare value');
    const isEmpty = Array.isArray(frame.value) && frame.value.length === 0;
    if (parent ? parent === this.list : !this.list && !isEmpty) {
      this.found.push({ record: frame.value, line: frame.line });
      this.held = 0;
    } else if (parent) {
      if (Array.isArray(frame.value) && HEADER_KEYS.includes(parent.key ?? '')) this.header ??= frame.value;
      this.add(frame.value);
    } else if (this.wrapperClosed) this.refuse('more follows its list of rows');
    else {
      this.wrapperClosed = true;
      this.noteContext(frame.value);
    }
  }

  private noteContext(wrapper: JsonRecord): void {
    for (const [key, value] of wrapper instanceof Map ? wrapper : []) {
      if (value instanceof Map) this.noteContext(value);
      else if (typeof value !== 'object') this.context.set(key, value);
    }
  }

  private add(value: Json): void {
    const frame = this.open.at(-1) ?? this.refuse('it holds a bare value where a row should be');
    if (++this.held > LIMITS.heldJsonValues)
      this.refuse(`one record holds more than the limit of ${LIMITS.heldJsonValues} values`);
    if (Array.isArray(frame.value)) frame.value.push(value);
    else if (frame.key === undefined) {
      frame.key = value as string;
      if (frame.value.has(frame.key)) this.refuse(`the key ${quoted(frame.key)} appears twice in one object`);
    } else {
      frame.value.set(frame.key, value);
      frame.key = undefined;
    }
  }

  private refuse(cause: string): never {
    throw unreadable(this.file, cause, { row: this.line });
  }
}
