import type { Notice, NoticeSection } from './notice.js';

function subtitle({ id, issuedAt, effective }: Notice, isSandbox: boolean): string {
  const dates = `Issued ${issuedAt.slice(0, 10)}.${effective ? ` Effective ${effective}.` : ''}`;
  return `Notice ${id}. ${dates}${isSandbox ? ' From a sandbox: not an official record.' : ''}`;
}

/** One line, in which nothing can start a link, a tag, a list or a table cell. */
function markdown(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/[\\`*_[\]<>|#~&]/g, '\\$&')
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)] )/, '$1\\$2');
}

function markdownSection({ heading, paragraphs = [], table }: NoticeSection): string[] {
  const rows = table ? [table.columns.map(markdown), table.columns.map(() => '---')] : [];
  for (const row of table?.rows ?? []) rows.push(row.map(markdown));
  const grid = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  return [`## ${markdown(heading)}`, ...paragraphs.map(markdown), ...(table ? [grid] : [])];
}

export function noticeAsMarkdown(notice: Notice, isSandbox: boolean): string {
  const blocks = [`# ${markdown(notice.title)}`, markdown(subtitle(notice, isSandbox))];
  return `${[...blocks, ...notice.sections.flatMap(markdownSection)].join('\n\n')}\n`;
}

export function htmlText(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(tag: string, text: string): string {
  return `<${tag}>${htmlText(text)}</${tag}>`;
}

export function htmlSection({ heading, paragraphs = [], table }: NoticeSection): string[] {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => element(tag, cell)).join('')}</tr>`;
  const grid = table
    ? [
        `<table><thead>${row('th', table.columns)}</thead><tbody>`,
        ...table.rows.map((cells) => row('td', cells)),
        '</tbody></table>',
      ]
    : [];
  return [element('h2', heading), ...paragraphs.map((text) => element('p', text)), ...grid];
}

export function noticeAsHtml(notice: Notice, isSandbox: boolean): string {
  return [
    `<!doctype html>\n<html lang="en"><head><meta charset="utf-8">${element('title', notice.title)}</head><body><main>`,
    element('h1', notice.title),
    element('p', subtitle(notice, isSandbox)),
    ...notice.sections.flatMap(htmlSection),
    '</main></body></html>\n',
  ].join('\n');
}
