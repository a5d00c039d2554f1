import type { Command } from 'commander';
import { csvLine } from '../../../domain/base/csv.js';
import type { FactKind } from '../../../domain/facts/input-rows.js';
import type { ProfileView } from '../../../modules/intake/reading.dto.js';
import { combinedOptions, type ReadOptions } from '../../../readers/source/read-options.js';
import type { SourceFile } from '../../../readers/source/source-file.js';
import { route } from '../../api/route.js';
import { withInputFiles } from '../input-files.js';
import { countArgument, kindArgument } from '../options.js';
import { table } from '../output/formats.js';
import { profileOption, withReadingOptions } from '../reading-options.js';
import type { Session } from '../session.js';

const WRITE_CHARACTERS = 1 << 16;

interface DisplayOptions {
  readonly kind: FactKind;
  readonly file: SourceFile;
  readonly options: ReadOptions;
  readonly limit: number;
}

export function readCommand(program: Command, session: Session): void {
  const read = program
    .command('read')
    .description('show a file as it is understood; needs no ledger')
    .addArgument(kindArgument())
    .argument('<file>', 'a file, or - for standard input')
    .option('--limit <n>', 'show only the first rows; the whole file is still checked', countArgument);
  withReadingOptions(read)
    .addOption(profileOption())
    .action(
      async (
        kind: FactKind,
        path: string,
        { profile, limit = Infinity, ...given }: ReadOptions & { profile?: string; limit?: number },
      ) => {
        const saved = profile === undefined ? {} : (await session.get<ProfileView>(route`profiles/${profile}`)).options;
        await withInputFiles([path], ([file]) =>
          show(session, { kind, file, options: combinedOptions(saved, given), limit }),
        );
      },
    );
}

async function show(session: Session, showing: DisplayOptions): Promise<void> {
  const { kind, file, options, limit } = showing;
  const { readTable, MOST_ROWS_SHOWN } = await import('../../../readers/read-table.js');
  const { rows, total, columns, notes, warnings } = await readTable(
    kind,
    file,
    options,
    Math.min(limit, MOST_ROWS_SHOWN),
  );
  const streams = rows.length < Math.min(total, limit) && session.format !== 'table';
  if (streams) await stream(session, showing, columns);
  else session.print(rows, { table: table(rows, columns) });

  const shown = streams ? Math.min(total, limit) : rows.length;
  const count = `${total} ${total === 1 ? 'row' : 'rows'} of ${kind}${shown < total ? `, of which ${shown} are shown` : ''}`;
  session.note([`${file.name} has ${count}.`, ...notes].join('\n  '));
  session.warn(warnings);
}

/** A file too large to hold is read again, now that it is known to be sound, and written as it comes. */
async function stream(
  session: Session,
  { kind, file, options, limit }: DisplayOptions,
  columns: readonly string[],
): Promise<void> {
  const [{ readRows }, { displayRow }] = await Promise.all([
    import('../../../readers/read-rows.js'),
    import('../../../readers/display-row.js'),
  ]);
  const isCsv = session.format === 'csv';
  let [text, count] = [isCsv ? csvLine(columns) : '[', 0];
  await readRows(kind, file, options, (input) => {
    if (count++ >= limit) return;
    const row = displayRow(kind, input);
    text += isCsv ? csvLine(columns.map((name) => row[name])) : `${count > 1 ? ',' : ''}\n${JSON.stringify(row)}`;
    if (text.length < WRITE_CHARACTERS) return;
    session.write(text);
    text = '';
  });
  session.write(isCsv ? text : `${text}\n]\n`);
}
