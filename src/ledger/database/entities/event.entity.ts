import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** A row of the ledger. Every column but the last three is a field of the hashed header. */
@Entity('events')
export class EventEntity {
  @PrimaryColumn(POSITION) position!: number;
  @Column('smallint') format!: number;
  @Column('uuid') ledger!: string;
  @Column({ ...POSITION, name: 'batch_end' }) batchEnd!: number;
  @Column('text') type!: string;
  @Column('smallint', { name: 'schema_version' }) schemaVersion!: number;
  @Column('text') stream!: string;
  @Column('integer', { name: 'stream_version' }) streamVersion!: number;
  /** A `Date` drops the microseconds, so the event store reads this column as text. */
  @Column('timestamptz', { name: 'recorded_at' }) recordedAt!: Date;
  @Column('text') actor!: string;
  @Column('text') cause!: string;
  @Column('text') visibility!: string;
  @Column('bytea', { name: 'payload_hash' }) payloadHash!: Buffer;
  @Column('bytea') salt!: Buffer;
  @Column('text') payload!: string;
  /** The hashes of the complete Merkle subtrees that end at this event, by height. The first is its leaf. */
  @Column('bytea') tree!: Buffer;
}
