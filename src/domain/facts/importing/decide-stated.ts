import { END_OF_TIME } from '../../base/calendar/day.js';
import { Refusal } from '../../base/refusal.js';
import type { FactRegister } from '../fact-register.js';
import type { FactKind, InputRows } from '../input-rows.js';
import { decideImport, type ImportDecision, stagingFor } from './decide-import.js';

/**
 * Records a fact that a person's decision makes, such as an override. It is an import with no file, so that it is
 * corrected, found to be late and replayed like any other. `cause` is the id of the decision.
 */
export async function decideStated<K extends FactKind>(
  facts: FactRegister,
  head: number,
  { kind, row, cause }: { kind: K; row: InputRows[K]; cause: string },
): Promise<ImportDecision> {
  const staging = stagingFor(kind);
  staging.add(row, 0);
  try {
    return await decideImport(
      facts,
      head,
      { kind, staging, files: [], fileParts: [], options: { cause } },
      END_OF_TIME,
    );
  } catch (error) {
    if (!(error instanceof Refusal) || error.faults.length === 0) throw error;
    throw new Refusal(
      'bad-request',
      `${cause} cannot be recorded: ${error.faults.map((fault) => fault.cause).join('; ')}.`,
    );
  }
}
