import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { readTable } from '../../src/readers/read-table.js';
import { fixture } from '../support/tables.js';

const folder = mkdtempSync(join(process.env.TEST_FOLDER, 'reading-'));
let count = 0;

export function fileOf(content, name = 'data.csv') {
  const path = join(folder, String(count++));
  writeFileSync(path, content instanceof ArrayBuffer ? Buffer.from(content) : content);
  return { name, path };
}

export function read(kind, content, options = {}, name = undefined): Promise<any> {
  return readTable(kind, fileOf(content, name), options);
}

/** The rows, each as its values in order. */
export async function valuesOf(kind, content, options = {}, name = undefined) {
  return (await read(kind, content, options, name)).rows.map(Object.values);
}

export async function refusalOf(kind, content, options = {}, name = undefined): Promise<any> {
  const outcome = await read(kind, content, options, name).catch((error) => error);
  expect(outcome).toMatchObject({ name: 'Refusal', code: 'bad-input' });
  return outcome;
}

export const STYLE = { date: 1, percent: 2, padded: 3 };

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The parts of an xlsx file. A cell is text, a number, `{ value, style }`, or `{ xml }` for the rest of its element. */
export function workbookParts(sheets, { from1904 = false } = {}) {
  const texts = [];
  const cell = (value, reference) => {
    if (value === '' || value === undefined) return '';
    if (typeof value === 'string') return `<c r="${reference}" t="s"><v>${texts.push(value) - 1}</v></c>`;
    if (value.xml) return `<c r="${reference}" ${value.xml}</c>`;
    return `<c r="${reference}" s="${value.style ?? 0}"><v>${value.value ?? value}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, i) => cell(value, String.fromCharCode(65 + i) + (at + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const parts = Object.fromEntries(
    names.map((name, i) => [
      `xl/${i}.xml`,
      `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
    ]),
  );
  return {
    ...parts,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`r${i}`, 'worksheet', `${i}.xml`)).join('')}${link('t', 'sharedStrings', '/xl/texts.xml')}${link('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/texts.xml': `<sst>${texts.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000000"/></numFmts><cellXfs>${[0, 14, 10, 164].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
}

export function zipOf(parts) {
  const entries = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2024-02-05' }));
}

export function workbook(sheets, options = {}) {
  return zipOf(workbookParts(sheets, options));
}

/** Small inputs in the layouts that publishers use. */
export const CASES = fixture('files');
