import { documentSchema } from './document-schema.js';
import type { Methodology } from './methodology.js';
import { mistakesOf, wording } from './schema-mistakes.js';
import { type Mistake, SourceDocument } from './source-document.js';
import { suggestion } from './suggestion.js';

export interface DocumentContext {
  readonly file: string;
  /** The ids of the calendars that a document may name. */
  readonly calendars: readonly string[];
  /** A governed ledger gives no default for `class`. */
  readonly requireClass: boolean;
}

/** Reads a document, and writes out every default. Refuses it with the line of each mistake. */
export function parseMethodology(text: string, context: DocumentContext): Methodology {
  const source = new SourceDocument(text, context.file);
  const parsed = documentSchema.safeParse(source.content, { error: wording });
  source.refuse(parsed.error ? mistakesOf(parsed.error) : []);
  const document = parsed.data!;

  const mistakes: Mistake[] = [];
  const calendar = context.calendars.find((id) => id.toLowerCase() === document.calendar.toLowerCase());
  if (calendar === undefined) {
    const hint = suggestion(document.calendar, context.calendars);
    mistakes.push({ path: ['calendar'], cause: `there is no calendar "${document.calendar}". ${hint}` });
  }
  if (context.requireClass && source.content.class === undefined) {
    mistakes.push({ path: ['class'], cause: 'a governed ledger requires it' });
  }
  source.refuse(mistakes);
  const { id, name } = document;
  return { ...document, calendar: calendar!, dimensions: [], indexes: [{ id, name, where: {} }] };
}
