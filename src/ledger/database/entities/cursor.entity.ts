import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** How far a subscriber has followed the ledger. */
@Entity('cursors')
export class CursorEntity {
  @PrimaryColumn('text') name!: string;
  @Column(POSITION) position!: number;
  /** The Merkle root at that position, by which `verify` notices a ledger that was cut short or rewritten since. */
  @Column('text') root!: string;
}
