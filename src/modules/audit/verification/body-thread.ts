/** A thread that reads, unzips and hashes bodies beside a replay. It answers only for those that it finds whole. */
import { parentPort, workerData } from 'node:worker_threads';
import pg from 'pg';
import { packColumns } from '../../../domain/base/columns/column-pack.js';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import { intactBodies } from '../../../ledger/read-bodies.js';

export interface BodyQuestion {
  readonly id: number;
  readonly hashes: readonly Hash[];
  readonly wantsContents: boolean;
}

export interface BodyAnswer {
  readonly id: number;
  readonly whole: readonly Hash[];
  /** A pack of their contents, if those were wanted. */
  readonly contents: Uint8Array;
}

/** Takes questions in turn, on a connection of its own. */
function lane(): (question: BodyQuestion) => void {
  const client = new pg.Client({ connectionString: workerData as string, application_name: 'indexledger' });
  let last: Promise<unknown> = client.connect();
  return ({ id, hashes, wantsContents }) => {
    last = last.then(async () => {
      // Unzipping in further threads would only take turns away from the replay.
      const found = await intactBodies((work) => work(client), hashes, Infinity);
      const contents = packColumns(wantsContents ? [...found.values()] : []);
      const answer: BodyAnswer = { id, whole: [...found.keys()], contents };
      parentPort!.postMessage(answer, [contents.buffer as ArrayBuffer]);
    });
  };
}

// What the replay waits for does not queue behind what is only to be checked.
const [reading, checking] = [lane(), lane()];
parentPort!.on('message', (question: BodyQuestion) => (question.wantsContents ? reading : checking)(question));
