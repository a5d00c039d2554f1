/** The folder for what must never be in the database, such as the signing key. */
export class DataFolder {
  constructor(readonly path: string) {}
}
