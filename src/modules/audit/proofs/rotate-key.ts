import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { keyAdded } from '../../../domain/base/events/signing-keys.js';
import { verifierKey } from '../../../domain/base/proofs/checkpoint.js';
import type { Caller } from '../../../ledger/caller.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { KeyRing } from '../../../ledger/key-ring.js';
import { Ledger } from '../../../ledger/ledger.js';
import type { RotateKeyReply } from './proofs.dto.js';

/** The old key signs the handover if it is at hand. If it is lost, auditors must be given the new one themselves. */
export class RotateKey extends Command<RotateKeyReply> {
  constructor(
    readonly caller: Caller,
    readonly reason: string,
  ) {
    super();
  }
}

@CommandHandler(RotateKey)
export class RotateKeyHandler implements ICommandHandler<RotateKey> {
  constructor(
    private readonly ledger: Ledger,
    private readonly ring: KeyRing,
    private readonly checkpoints: Checkpoints,
  ) {}

  async execute({ caller, reason }: RotateKey): Promise<RotateKeyReply> {
    const origin = await this.checkpoints.origin();
    return this.ring.withNewKey((key) =>
      this.ledger.transact(caller, { name: 'key rotate', content: reason }, async (head) => {
        const previous = await this.checkpoints.findKey(head);
        const event = keyAdded(key, reason, previous && { origin, key: previous });
        return {
          events: [event],
          result: { key: verifierKey(origin, event.data.key), endorsed: previous !== undefined },
        };
      }),
    );
  }
}
