import { Controller } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional, ApiTags } from '@nestjs/swagger';
import { Refusal } from '../../../domain/base/refusal.js';
import { differences } from '../../../domain/workflows/governance/changes/difference.js';
import { Ledger } from '../../../ledger/ledger.js';
import { DraftResolver } from '../../../models/draft-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import { Computes } from '../../http/operations.js';
import { FaultView } from '../../http/replies.js';
import { OneFile, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { DifferenceView } from './views.dto.js';

export class DraftView {
  @ApiProperty({ description: 'Whether it is a valid methodology.' }) ok!: boolean;
  @ApiProperty({ type: [FaultView] }) faults!: readonly FaultView[];
  @ApiPropertyOptional() family?: string;
  @ApiProperty({ description: 'Whether the ledger has no such family yet.' }) launch!: boolean;
  @ApiProperty({ type: [DifferenceView], description: 'From its latest version.' }) diff!: DifferenceView[];
}

/** For an editor, where a fault is an ordinary answer and no failure. */
@ApiTags('changes')
@Controller('api')
export class DraftsController {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: DraftResolver,
  ) {}

  @Computes('change-drafts', 'read-ledger', "A draft's faults, or how it differs from the latest version", DraftView)
  @TakesFiles()
  async check(@OneFile() file: UploadedFile): Promise<DraftView> {
    const head = await this.ledger.resolve();
    const record = await this.records.at(head);
    try {
      const { methodology: draft } = await this.reader.read(file, record, head);
      const latest = record.families.family(draft.id, head)?.latest.methodology;
      return {
        ok: true,
        faults: [],
        family: draft.id,
        launch: !latest,
        diff: latest ? differences(latest, draft) : [],
      };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const faults = error.faults.length > 0 ? error.faults : [{ cause: error.message }];
      return { ok: false, faults, launch: false, diff: [] };
    }
  }
}
