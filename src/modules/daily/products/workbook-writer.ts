import { strToU8, zipSync } from 'fflate';
import { Refusal } from '../../../domain/base/refusal.js';
import type { ProductCell, ProductTable } from '../../../domain/workflows/products/product-table.js';

const MOST_ROWS = 2 ** 20;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const OFFICE_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A character that XML cannot hold is written `_xHHHH_`, and so text that looks like that needs its `_` written so. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\t\n\x20-\ufffd]/gi,
      (c) => `_x${c.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`,
    )
    .replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
}

function columnName(place: number): string {
  return (place >= 26 ? columnName(Math.floor(place / 26) - 1) : '') + String.fromCharCode(65 + (place % 26));
}

/** Text is an inline string, which no spreadsheet takes for a formula, a number or a date. */
function cellXml(cell: ProductCell, reference: string): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
  return `<c r="${reference}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
}

function sheetXml({ columns, rows }: ProductTable): string {
  const lines = [columns.map(({ name }) => name), ...rows].map(
    (row, i) => `<row r="${i + 1}">${row.map((cell, at) => cellXml(cell, `${columnName(at)}${i + 1}`)).join('')}</row>`,
  );
  return [
    `<worksheet xmlns="${SCHEMAS}/spreadsheetml/2006/main"><sheetViews><sheetView workbookViewId="0">`,
    '<pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>',
    `<cols><col min="1" max="${columns.length}" width="18" customWidth="1"/></cols>`,
    `<sheetData>${lines.join('')}</sheetData></worksheet>`,
  ].join('');
}

function relation(type: string, target: string): string {
  const one = `<Relationship Id="r1" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${one}</Relationships>`;
}

/** A workbook of one sheet, with no trace of when it was made, so that equal tables give equal bytes. */
export function workbookOf(table: ProductTable): Uint8Array {
  if (table.rows.length >= MOST_ROWS) {
    throw new Refusal('too-large', `A worksheet cannot hold ${table.rows.length} rows. Ask for csv or parquet.`);
  }
  const parts = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${OFFICE_TYPE}.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${OFFICE_TYPE}.worksheet+xml"/></Types>`,
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/workbook.xml':
      `<workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATIONS}">` +
      '<bookViews><workbookView/></bookViews><sheets><sheet name="Data" sheetId="1" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'worksheets/sheet1.xml'),
    'xl/worksheets/sheet1.xml': sheetXml(table),
  };
  const declared = Object.entries(parts).map(
    ([name, xml]) => [name, strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`)] as const,
  );
  // A zip holds local time, so this one gives the same bytes in every zone.
  return zipSync(Object.fromEntries(declared), { mtime: new Date(2000, 0, 1, 12) });
}
