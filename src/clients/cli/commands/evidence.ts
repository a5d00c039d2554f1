import { createReadStream, existsSync, readFileSync } from 'node:fs';
import type { Command } from 'commander';
import type {
  CheckpointView,
  ConsistencyProofView,
  InclusionProofView,
  KeyView,
  RotateKeyReply,
} from '../../../modules/audit/proofs/proofs.dto.js';
import { route } from '../../api/route.js';
import { countArgument, dateArgument, knownAtOption, localFile, textOfFile } from '../options.js';
import { fixed, table } from '../output/formats.js';
import { saveFile } from '../save-file.js';
import type { Session } from '../session.js';

function withPeriod(command: Command, what: string): Command {
  return command
    .requiredOption('--from <date>', 'the first day', dateArgument)
    .requiredOption('--to <date>', 'the last day', dateArgument)
    .requiredOption('--out <file>', `where to write ${what}`)
    .addOption(knownAtOption());
}

async function save(session: Session, path: string, { out, ...query }: { out: string }): Promise<void> {
  const { body } = await (await session.api()).download(path, query);
  await saveFile(session, out, body);
}

function proofCommands(program: Command, session: Session): void {
  program
    .command('checkpoint')
    .description('sign the ledger as it stands, and print the note; keep it outside the system')
    .option('--list', 'list the checkpoints that have been signed')
    .addOption(knownAtOption())
    .action(async ({ list, ...query }: { list?: boolean }) => {
      const api = await session.api();
      if (!list) return session.write((await api.get<CheckpointView>('checkpoint', query)).note);
      const signed = await api.get<CheckpointView[]>('checkpoints', query);
      session.print(signed, { table: table(signed, ['size', 'signedAt', 'root']) });
    });

  const proof = program
    .command('proof')
    .description('prove that the ledger holds an event, or with --from that it has only grown')
    .argument('[position]', 'the event', countArgument)
    .option('--from <size>', 'the size of an earlier checkpoint', countArgument)
    .addOption(knownAtOption())
    .action(async (position: number | undefined, query: { from?: number }) => {
      if ((position === undefined) === (query.from === undefined))
        proof.error('error: give either a position or --from');
      const path = position === undefined ? 'consistency-proof' : route`events/${position}`;
      const reply = await session.get<Partial<InclusionProofView> & ConsistencyProofView>(path, query);
      const { header, leaf, from, fromRoot, size, root } = reply;
      session.print(reply, {
        facts: { header, leaf, from, fromRoot, size, root },
        table: table(
          reply.proof.map((hash) => ({ hash })),
          ['hash'],
        ),
      });
    });

  const key = program.command('key').description('the keys that sign checkpoints');
  key
    .command('list')
    .description('list the verifier keys, oldest first; an auditor keeps one')
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const keys = await session.get<KeyView[]>('keys', query);
      session.print(keys, { table: table(keys, ['position', 'current', 'endorsed', 'reason', 'key']) });
    });
  key
    .command('rotate')
    .description('replace the signing key; the old one signs the handover if it is at hand')
    .requiredOption('--reason <text>', 'why')
    .action(async (request: object) => {
      const reply = await session.post<RotateKeyReply>('keys', request);
      if (!reply.endorsed)
        session.warn(['The old key was not at hand. Give auditors the new one by a way that they trust.']);
      session.print(reply, { facts: { ...reply } });
    });
}

export function evidenceCommands(program: Command, session: Session): void {
  proofCommands(program, session);

  const evidence = program
    .command('evidence')
    .description('files that an auditor can check with no database or network');
  withPeriod(
    evidence.command('export').description("write all that a period's levels depend on").argument('<index>'),
    'the file',
  ).action((index: string, options: { out: string }) => save(session, route`indexes/${index}/evidence`, options));
  evidence
    .command('verify')
    .description('check a file, and calculate its levels again; needs no ledger')
    .argument('<file>')
    .option('--key <key|file>', 'a verifier key that you hold')
    .option('--checkpoint <file>', 'a checkpoint that you kept')
    .action(async (path: string, options: { key?: string; checkpoint?: string }) => {
      const key = options.key && existsSync(options.key) ? readFileSync(options.key, 'utf8') : options.key;
      const checkpoint = options.checkpoint && (await textOfFile(options.checkpoint));
      const { checkEvidence } = await import('../../../domain/workflows/evidence/check-evidence.js');
      const report = await checkEvidence(createReadStream(localFile(path).path), { key, checkpoint });
      const { problems, levels, limits, ...facts } = report;
      session.print(report, {
        facts,
        table: report.ok
          ? table(levels, ['date', ['price', fixed(6)], ['total', fixed(6)], ['net', fixed(6)]])
          : undefined,
        lines: report.ok ? ['What this file cannot prove by itself:', ...limits.map((limit) => `- ${limit}`)] : [],
      });
      if (!report.ok) session.fail(problems.map(({ message }) => message));
    });

  withPeriod(
    program.command('report').description('write a printable audit report for a period').argument('[index]'),
    'the HTML page',
  ).action((index: string | undefined, options: { out: string }) =>
    save(session, 'audit-report', { ...options, index } as typeof options),
  );

  program
    .command('source')
    .description('save a file of an import, or of an approval, exactly as it was supplied')
    .argument('<import>')
    .argument('[number]', 'counted from 1', countArgument, 1)
    .requiredOption('--out <file>', 'where to save it')
    .action((id: string, number: number, options: { out: string }) =>
      save(session, route`imports/${id}/files/${number}`, options),
    );
}
