import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { FIRST_YEAR, LAST_YEAR } from '../../../domain/base/calendar/day.js';
import type { Methodology } from '../../../domain/engine/methodology/methodology.js';
import type { CatalogUpdateView } from '../../../modules/governance/changes/catalog-update.dto.js';
import type { DatesView } from '../../../modules/indexes/reviews/reviews.dto.js';
import { route } from '../../api/route.js';
import { asOfOption, knownAtOption, localFile } from '../options.js';
import { catalogNotice } from '../output/catalog-notice.js';
import { table } from '../output/formats.js';
import type { Session } from '../session.js';
import { advance, grandfatherOption, impactOption, withTerms } from './changes.js';

type DocumentArgument =
  { name: string; files?: undefined } | { name?: undefined; files: [ReturnType<typeof localFile>] };

/** A word on the command line is a file if there is such a file, or if it could be nothing else. */
export function documentArgument(given: string): DocumentArgument {
  const isFile = statSync(given, { throwIfNoEntry: false })?.isFile() || /[/\\]|\.(ya?ml|json)$/i.test(given);
  return isFile ? { files: [localFile(given)] } : { name: given };
}

function yearArgument(text: string): number {
  if (/^\d{4}$/.test(text) && Number(text) >= FIRST_YEAR && Number(text) <= LAST_YEAR) return Number(text);
  throw new InvalidArgumentError(`Write a year from ${FIRST_YEAR} to ${LAST_YEAR}.`);
}

/** A file or a catalog entry, resolved in this process. */
async function resolveLocally({ name, files }: DocumentArgument): Promise<Methodology | undefined> {
  const { catalogEntry, resolveDocument } = await import('../../../catalog/entries.js');
  if (!files) return catalogEntry(name);
  const { readText } = await import('../../../readers/read-text.js');
  return resolveDocument(await readText(files[0]), files[0].name);
}

/** What the ledger says, or with no ledger what `locally` makes of a file or a catalog entry. */
async function ledgerOrLocal<T>(
  session: Session,
  document: DocumentArgument,
  fromLedger: () => Promise<T>,
  locally: (methodology: Methodology) => T | Promise<T>,
): Promise<T> {
  try {
    return await fromLedger();
  } catch (error) {
    const methodology = (error as { code?: string }).code === 'no-ledger' ? await resolveLocally(document) : undefined;
    if (!methodology) throw error;
    return locally(methodology);
  }
}

/** Nothing unless the name is an index whose catalog entry has been corrected. */
async function correctionOf(
  session: Session,
  name: string,
  { knownAt }: { knownAt?: string },
): Promise<CatalogUpdateView | undefined> {
  try {
    const update = await session.get<CatalogUpdateView>(route`indexes/${name}/catalog-update`, { knownAt });
    return update.corrected ? update : undefined;
  } catch (error) {
    if (['no-ledger', 'not-found'].includes((error as { code?: string }).code ?? '')) return undefined;
    throw error;
  }
}

async function localCalendar(methodology: Methodology, year: number, market?: string): Promise<DatesView[]> {
  const { catalogCalendars } = await import('../../../catalog/calendars.js');
  const { TradingCalendar } = await import('../../../domain/base/calendar/trading-calendar.js');
  const { requireCalendar, reviewCalendar } = await import('../../../domain/engine/methodology/review-calendar.js');
  const calendars = new Map(catalogCalendars().map((definition) => [definition.id, new TradingCalendar(definition)]));
  const moved = calendars.get(requireCalendar(market ?? methodology.calendar, [...calendars.keys()]));
  return reviewCalendar(methodology, year, calendars.get(methodology.calendar)!, moved);
}

export function methodologyCommands(program: Command, session: Session): void {
  program
    .command('calendar')
    .description("a year's review dates")
    .argument('<name>', 'an index, a catalog entry or a methodology file')
    .requiredOption('--year <year>', 'the year in which they take effect', yearArgument)
    .option('--market <calendar>', "move the dates for this exchange's holidays, such as XNYS")
    .addOption(knownAtOption())
    .action(async (given: string, request: { year: number; market?: string }) => {
      const document = documentArgument(given);
      const dates = await ledgerOrLocal(
        session,
        document,
        async () => session.post<DatesView[]>('review-calendars', { ...request, name: document.name }, document.files),
        (methodology) => localCalendar(methodology, request.year, request.market),
      );
      session.print(dates, {
        table: table(dates, ['kind', 'cutOff', 'announcement', 'queriesEnd', 'lockDown', 'afterClose', 'fixing']),
      });
    });

  const methodology = program.command('methodology').description('the catalog, resolved documents, and their schema');

  methodology
    .command('list')
    .description("the catalog's entries")
    .action(async () => {
      const { catalogEntry } = await import('../../../catalog/entries.js');
      const { catalogMethodologies } = await import('../../../catalog/methodologies.js');
      const entries = [...catalogMethodologies().keys()].map((entry) => {
        const { name, parent, indexes, description } = catalogEntry(entry)!;
        return { entry, name, parent, indexes: indexes.length, description };
      });
      session.print(entries, { table: table(entries, ['entry', 'name', 'parent', 'indexes']) });
    });

  methodology
    .command('show')
    .description('check a document, and print it with all that it inherits and every default written out')
    .argument('<name>', 'an index, a catalog entry or a methodology file')
    .addOption(asOfOption('for an index, the version in force on this day (default: the latest)'))
    .addOption(knownAtOption())
    .action(async (given: string, query: { knownAt?: string }) => {
      const document = documentArgument(given);
      const fromLedger = async (): Promise<Methodology> =>
        session.post('methodology-checks', { ...query, name: document.name }, document.files);
      const resolved = await ledgerOrLocal(session, document, fromLedger, (own) => own);
      const { stringify } = await import('yaml');
      const catalogUpdate = document.name === undefined ? undefined : await correctionOf(session, document.name, query);
      if (session.format === 'json') return session.print({ ...resolved, catalogUpdate }, {});
      if (catalogUpdate) session.write(catalogNotice(catalogUpdate));
      session.write(stringify(resolved, { aliasDuplicateObjects: false, lineWidth: 120, compat: 'yaml-1.1' }));
    });

  withTerms(methodology.command('propose'))
    .description('propose that an index take up the corrections to the catalog entry that it extends')
    .argument('<index>', 'the index; `methodology show` says what would change')
    .addOption(grandfatherOption())
    .addOption(impactOption())
    .action((index: string, request: object) => advance(session, route`indexes/${index}/catalog-update`, request));

  methodology
    .command('schema')
    .description('print the JSON Schema of a document, for an editor')
    .action(async () => {
      const { editorSchema } = await import('../../../domain/engine/methodology/document-schema.js');
      session.write(`${JSON.stringify(editorSchema(), null, 2)}\n`);
    });
}
