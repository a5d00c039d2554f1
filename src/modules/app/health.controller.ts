import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Refusal } from '../../domain/base/refusal.js';
import { Database } from '../../ledger/database/database.js';
import { Shutdown } from '../runtime/shutdown.js';
import { pause, within } from '../runtime/supervise.js';
import { Reads } from '../http/operations.js';

const DATABASE_WAIT_MS = 3000;

@ApiTags('service')
@Controller()
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly shutdown: Shutdown,
  ) {}

  @Reads('health', 'open', 'Say that the process is alive')
  health(): { status: 'ok' } {
    return { status: 'ok' };
  }

  /** Kafka is left out on purpose: its outage is no reason to send requests elsewhere. */
  @Reads('ready', 'open', 'Say whether requests should be sent here: the database answers, and no shutdown has begun')
  async ready(): Promise<{ status: 'ok' }> {
    const answer = await within(this.shutdown.signal, (stop) =>
      Promise.race([pause(DATABASE_WAIT_MS, stop), this.database.query('SELECT 1').catch(() => undefined)]),
    );
    if (this.shutdown.signal.aborted) throw new Refusal('unavailable', 'This process is shutting down.');
    if (!answer) throw new Refusal('unavailable', 'The database does not answer.');
    return { status: 'ok' };
  }
}
