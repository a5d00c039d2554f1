import { Injectable } from '@nestjs/common';
import type { Caller, Progress } from '../../ledger/caller.js';
import { EventStore } from '../../ledger/event-store.js';
import type { VerifyReply, VerifyRequest } from '../audit/verification/verification.dto.js';
import { LedgerVerifier, PROBLEMS_SHOWN } from '../audit/verification/ledger-verifier.js';
import type { JobKind, JobOrder, PlannedPart } from './job.js';

/** `verify`, with each family replayed as a part of its own. */
@Injectable()
export class VerificationJob implements JobKind<VerifyRequest, string | null, VerifyReply> {
  constructor(
    private readonly verifier: LedgerVerifier,
    private readonly store: EventStore,
  ) {}

  /** Reads no payload, which might be the very thing that has been damaged. */
  async plan({ position }: JobOrder<VerifyRequest>): Promise<PlannedPart<string | null>[]> {
    const streams = await this.store.streamsOf(['DayPublished', 'ReviewCompleted'], position);
    const families = [...new Set(streams.map((stream) => stream.slice(stream.indexOf(':') + 1)))].sort();
    return [
      { title: 'Hashes, approvals and checkpoints', scope: null },
      ...families.map((family) => ({ title: `Replay of ${family}`, scope: family })),
    ];
  }

  run({ request, position }: JobOrder<VerifyRequest>, family: string | null, caller: Caller): Promise<VerifyReply> {
    const progress: Progress = (task, done, total) =>
      caller.progress(task, family === null || task.startsWith('Replaying') ? done : 0, total);
    return this.verifier.verify({ ...caller, progress }, request.checkpoint, { position, family });
  }

  join(parts: readonly VerifyReply[]): VerifyReply {
    const [ledger] = parts;
    const counts = Object.entries(ledger).flatMap(([name, value]) =>
      typeof value === 'number' && !['position', 'events', 'bodies', 'checkpoints'].includes(name)
        ? [[name, parts.reduce((sum, part) => sum + (part[name as keyof VerifyReply] as number), 0)] as const]
        : [],
    );
    const problems = new Map(parts.flatMap((part) => part.problems.map((problem) => [problem.message, problem])));
    return {
      ...ledger,
      ...Object.fromEntries(counts),
      ok: parts.every(({ ok }) => ok),
      problems: [...problems.values()].slice(0, PROBLEMS_SHOWN),
    };
  }
}
