/** A file to be read: what the user calls it, and where its bytes are for now. */
export interface SourceFile {
  readonly name: string;
  readonly path: string;
}

/** The name of a file that came from standard input. */
export const STANDARD_INPUT = 'standard input';
