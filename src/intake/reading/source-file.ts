/** A file to be read: what the user calls it, and where its bytes are for now. */
export interface SourceFile {
  readonly name: string;
  readonly path: string;
}
