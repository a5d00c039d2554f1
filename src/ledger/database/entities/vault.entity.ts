import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('vault')
export class VaultEntity {
  /** The salted hash that an event carries. Once the salt is erased, the hash says nothing about the content. */
  @PrimaryColumn('text') hash!: string;
  @Column('text') salt!: string;
  @Column('bytea') content!: Buffer;
}
