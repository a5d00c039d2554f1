import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

@Entity('snapshots')
export class SnapshotEntity {
  /** The publication after which the state was taken. */
  @PrimaryColumn(POSITION) position!: number;
  @Column('text') family!: string;
  @Column('smallint') format!: number;
  /** Whether it gives way to the family's next one. Only the last close's does. */
  @Column('boolean') provisional!: boolean;
  /** Gzipped. */
  @Column('bytea') state!: Buffer;
}
