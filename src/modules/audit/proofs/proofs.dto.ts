import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CountField, TextField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';
import { KnownAtQuery } from '../../http/requests.js';
import { EventView } from '../log/log.dto.js';

export class RotateKeyRequest {
  @TextField('Why the key is replaced.') reason!: string;
}

export class ConsistencyQuery extends KnownAtQuery {
  @CountField('The size of the earlier tree.', { min: 1 }) from!: number;
}

export class CheckpointView {
  @ApiProperty({ description: 'How many events it covers.' }) size!: number;
  @ApiProperty({ description: 'In base64.' }) root!: string;
  @ApiProperty({ description: 'The C2SP signed note.' }) note!: string;
  @ApiPropertyOptional() signedAt?: string;
}

export class KeyView {
  @ApiProperty({ description: 'The verifier key, for an auditor to keep.' }) key!: string;
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
  @ApiProperty() reason!: string;
  @ApiProperty({ description: 'Whether the key before it signed the handover.' }) endorsed!: boolean;
  @ApiProperty() current!: boolean;
}

export class RotateKeyReply extends CommandReply {
  @ApiProperty() key!: string;
  @ApiProperty() endorsed!: boolean;
}

export class ProofView {
  @ApiProperty() size!: number;
  @ApiProperty({ description: 'In base64.' }) root!: string;
  @ApiProperty({ type: [String], description: 'RFC 6962 hashes, in base64.' }) proof!: string[];
}

export class ConsistencyProofView extends ProofView {
  @ApiProperty() from!: number;
  @ApiProperty() fromRoot!: string;
}

export class SourceFileView {
  @ApiProperty({ description: 'The import that holds it.' }) import!: string;
  @ApiProperty({ description: 'Its place in that import, from 1.' }) number!: number;
  @ApiProperty() name!: string;
  @ApiProperty() size!: number;
  @ApiProperty() sha256!: string;
}

export class InclusionProofView extends ProofView {
  @ApiProperty({ type: EventView }) event!: EventView;
  @ApiProperty({ description: 'The text that is the leaf.' }) header!: string;
  @ApiProperty({ description: "The leaf's hash, in base64." }) leaf!: string;
  @ApiPropertyOptional({ description: 'With `payload`, it gives the payload hash. Left out where that is withheld.' })
  salt?: string;
  @ApiPropertyOptional() payload?: string;
  @ApiProperty({ type: [SourceFileView], description: 'The files that its facts came from.' }) files!: SourceFileView[];
}
