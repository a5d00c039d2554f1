import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { Faults, Refusal } from '../../base/refusal.js';
import { strangeSpaceIn } from '../../base/strange-spaces.js';

export type Path = readonly PropertyKey[];
export type Mapping = Record<string, unknown>;

/** Something wrong at a place in a document. */
export interface Mistake {
  readonly path: Path;
  readonly cause: string;
}

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function describePath(path: Path): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key + 1}]` : `${i > 0 ? '.' : ''}${String(key)}`))
    .join('');
}

/** A YAML document as its author wrote it. Every scalar is text, and no tag is ever acted on. */
export class SourceDocument {
  readonly content: Mapping;
  private readonly lines = new LineCounter();
  private readonly tree: Document;
  private readonly written: readonly string[];

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.written = text.split('\n');
    this.tree = parseDocument(text, { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false });
    const flaws = [...this.tree.errors, ...this.tree.warnings];
    if (flaws.length > 0)
      throw this.report(flaws.map(({ pos, message }) => ({ line: this.lines.linePos(pos[0]).line, cause: message })));
    const content = this.read();
    if (!isMapping(content)) {
      throw new Refusal('bad-methodology', `${file}, line 1: a methodology is a mapping that starts with "id:".`);
    }
    this.content = content;
  }

  /** Throws if there are any mistakes. */
  refuse(mistakes: readonly Mistake[]): void {
    if (mistakes.length > 0) throw this.refusal(mistakes);
  }

  refusal(mistakes: readonly Mistake[]): Refusal {
    const located = mistakes.map(({ path, cause }) => ({
      line: this.lineOf(path),
      cause: path.length > 0 ? `${describePath(path)}: ${cause}` : cause,
    }));
    return this.report(located.sort((a, b) => a.line - b.line));
  }

  private read(): unknown {
    try {
      return JSON.parse(JSON.stringify(this.tree.toJS()));
    } catch (error) {
      throw new Refusal('bad-methodology', `${this.file}: its aliases cannot be resolved. ${(error as Error).message}`);
    }
  }

  /** The line of the deepest part of the path that the document has. */
  private lineOf(path: Path): number {
    let node: unknown = this.tree.contents;
    let offset = 0;
    for (const key of path) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
      node = isSeq(node) && typeof key === 'number' ? node.items[key] : pair?.value;
      const marker = pair?.key ?? node;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
    }
    return this.lines.linePos(offset).line;
  }

  private report(flaws: readonly { line: number; cause: string }[]): Refusal {
    const faults = new Faults((fault) => `${this.file}, line ${fault.row}: ${fault.cause}`);
    // Such a space makes the parser stumble on a later line, or on a setting that looks right.
    this.written.forEach((text, at) => {
      const space = strangeSpaceIn(/^[^:#]*(:\s*[{[].*|:.?)?/.exec(text)![0]);
      if (space)
        faults.add({ file: this.file, row: at + 1, cause: `it has ${space}. Type a plain space in its place` });
    });
    for (const { line, cause } of faults.count > 0 ? [] : flaws) faults.add({ file: this.file, row: line, cause });
    return faults.refusal('bad-methodology', `${this.file} is not a valid methodology:`);
  }
}
