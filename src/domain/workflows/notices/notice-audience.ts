import { Audience, type EntitledProduct } from '../../access/entitlements.js';
import type { Notice, NoticeKind } from './notice.js';

/** A notice of these kinds gives figures or members, so it needs one of the products that show them. */
const PRODUCTS_FOR: Partial<Record<NoticeKind, readonly EntitledProduct[]>> = {
  restatement: ['levels'],
  reissue: ['levels'],
  review: ['changes', 'pro-forma', 'closing', 'opening'],
  members: ['changes', 'pro-forma', 'closing', 'opening'],
  removal: ['changes', 'pro-forma', 'closing', 'opening'],
};

/**
 * A notice as one reader may see it. One that concerns only families which the reader does not follow is withheld. Any
 * other loses the rows and paragraphs that name an index of which the reader may not know.
 */
export function noticeFor<N extends Notice>(audience: Audience, notice: N): N | undefined {
  const families = notice.families.filter((family) => audience.follows(family, PRODUCTS_FOR[notice.kind]));
  if (families.length === 0 && notice.families.length > 0) return undefined;
  const concerned = audience.hiddenWordsOf(notice.families);
  if (concerned.length === 0) return { ...notice, families };
  const escaped = concerned.map((word) =>
    word.replace(/[^\p{L}\p{N} -]/gu, (mark) => `\\u{${mark.codePointAt(0)!.toString(16)}}`),
  );
  const hidden = new RegExp(`(?<![\\p{L}\\p{N}-])(?:${escaped.join('|')})(?![\\p{L}\\p{N}-])`, 'u');
  const isShown = (text: string): boolean => !hidden.test(text);
  const sections = notice.sections
    .filter(({ heading }) => isShown(heading))
    .map(({ heading, paragraphs, table }) => ({
      heading,
      paragraphs: paragraphs?.filter(isShown),
      table: table && { ...table, rows: table.rows.filter((row) => row.every(isShown)) },
    }));
  const title = isShown(notice.title)
    ? notice.title
    : `Notice of ${notice.kind.replaceAll('-', ' ')}: ${families.join(', ')}`;
  return { ...notice, families, title, sections };
}
