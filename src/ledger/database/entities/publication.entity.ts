import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** The projection from which published levels are read. Superseded publications stay, for `knownAt`. */
@Entity('publications')
export class PublicationEntity {
  @PrimaryColumn(POSITION) position!: number;
  @Column('text') family!: string;
  /** Days since 1970-01-01. */
  @Column('integer') day!: number;
  @Column('integer') version!: number;
  @Column('boolean', { name: 'back_tested' }) backTested!: boolean;
  /** The position at which a restatement took it out of the official record. */
  @Column('bigint', { name: 'superseded_at', nullable: true }) supersededAt!: string | null;
  /** The day's rates per US dollar, as a JSON object. */
  @Column('text') rates!: string;
  /** Every index's figures, uncompressed, so that one index's can be cut out without reading the rest. */
  @Column('bytea') figures!: Buffer;
}
