import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('blobs')
export class BlobEntity {
  /** The SHA-256 of the content before compression. */
  @PrimaryColumn('bytea') hash!: Buffer;
  /** Whether `content` is gzipped. */
  @Column('boolean') compressed!: boolean;
  @Column('bytea') content!: Buffer;
}
