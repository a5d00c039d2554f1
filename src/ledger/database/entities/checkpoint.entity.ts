import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** A signed checkpoint. The copies that count are those that auditors keep; these are for convenience. */
@Entity('checkpoints')
export class CheckpointEntity {
  @PrimaryColumn(POSITION) size!: number;
  /** The public key that signed it, in base64. */
  @PrimaryColumn('text') key!: string;
  @Column('timestamptz', { name: 'signed_at' }) signedAt!: Date;
  @Column('text') note!: string;
}
