import { sha256 } from '../../../domain/base/proofs/hash.js';
import type { NoticeSection } from '../../../domain/workflows/notices/notice.js';
import { htmlSection, htmlText } from '../../../domain/workflows/notices/notice-rendering.js';

const STYLE = `
@page { size: A4 landscape; margin: 14mm }
body { font: 10pt/1.45 system-ui, sans-serif; color: #17202b; max-width: 1100px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 20pt; margin: 0 0 .2em }
h2 { font-size: 13pt; margin: 1.8em 0 .3em; break-after: avoid }
p { margin: .3em 0 }
.sandbox { border: 1.5px solid #9a5b00; color: #7a4800; padding: .4em .8em; font-weight: 600 }
table { border-collapse: collapse; width: 100%; margin-top: .6em; font-size: 8.5pt; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: .3em .8em .3em 0; border-bottom: 1px solid #d8dde3 }
th { border-bottom-color: #17202b }
td { white-space: nowrap }
td:last-child { white-space: normal; overflow-wrap: anywhere }
tr { break-inside: avoid }
pre { background: #f3f5f7; padding: 1em; white-space: pre-wrap; overflow-wrap: anywhere; break-inside: avoid }
@media print { body { margin: 0; max-width: none } }
`;

/** The page may use its own style sheet, and nothing else. */
export const REPORT_POLICY = `default-src 'none'; style-src 'sha256-${sha256(STYLE).toString('base64')}'`;

export interface AuditReport {
  readonly title: string;
  readonly subtitle: string;
  readonly isSandbox: boolean;
  readonly sections: readonly NoticeSection[];
  readonly checkpoint?: string;
}

/** One self-contained page. Every text in it is escaped. */
export function reportPage({ title, subtitle, isSandbox, sections, checkpoint }: AuditReport): string {
  return [
    `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>${htmlText(title)}</title>`,
    `<style>${STYLE}</style></head><body><main><h1>${htmlText(title)}</h1><p>${htmlText(subtitle)}</p>`,
    isSandbox ? '<p class="sandbox">From a sandbox: not an official record.</p>' : '',
    ...sections.flatMap(htmlSection),
    checkpoint
      ? `<h2>Checkpoint</h2><p>It commits to every event that this report draws on.</p><pre>${htmlText(checkpoint)}</pre>`
      : '',
    '</main></body></html>\n',
  ].join('\n');
}
