import type { Command } from 'commander';
import type { FactKind } from '../../../domain/facts/input-rows.js';
import type { ImportPreviewView, ImportReply } from '../../../modules/intake/intake.dto.js';
import type { ReadOptions } from '../../../readers/source/read-options.js';
import { route } from '../../api/route.js';
import { withInputFiles } from '../input-files.js';
import { countArgument, kindArgument } from '../options.js';
import { table } from '../output/formats.js';
import { profileOption, withReadingOptions } from '../reading-options.js';
import { printWithWarnings } from '../requests.js';
import type { Session } from '../session.js';

interface ImportFlags extends ReadOptions {
  readonly again?: boolean;
  readonly dryRun?: boolean;
  readonly limit?: number;
  readonly profile?: string;
}

export function importCommand(program: Command, session: Session): void {
  const command = program
    .command('import')
    .description('record the facts in some files: all of them, or none')
    .addArgument(kindArgument())
    .argument('<file...>', 'files, or - for standard input')
    .option('--again', 'read a file even though it has been recorded before')
    .option('--dry-run', 'list what is new, unchanged, corrected and late, and record nothing')
    .option('--limit <n>', 'with --dry-run: the most facts to list of each status (default: 100)', countArgument);
  withReadingOptions(command)
    .addOption(profileOption())
    .action((kind: FactKind, paths: string[], { again, dryRun, limit, profile, ...options }: ImportFlags) => {
      if (limit !== undefined && !dryRun) command.error('error: --limit goes only with --dry-run');
      return withInputFiles(paths, async (files) => {
        const [api, request] = [await session.api(), { again, profile, options }];
        if (dryRun)
          return printPreview(session, await api.post(route`import-previews/${kind}`, { ...request, limit }, files));
        const reply = await session.post<ImportReply>(route`imports/${kind}`, request, files);
        printWithWarnings(session, reply);
      });
    });
}

function printPreview(session: Session, preview: ImportPreviewView): void {
  const { kind, unchanged, corrected, late, facts, warnings } = preview;
  session.warn(warnings);
  session.print(preview, {
    facts: { kind, new: preview.new, unchanged, corrected, late },
    table: table(facts, ['status', 'late', 'date', 'subject', 'field', 'before', 'after', 'file', 'row']),
    lines: ['This was a dry run. Nothing was recorded.'],
  });
}
