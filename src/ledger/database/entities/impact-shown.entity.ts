import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** As of which position an account last saw a case's impact, a change or the checks. */
@Entity('impacts_shown')
export class ImpactShownEntity {
  @PrimaryColumn('text', { name: 'case_id' }) subject!: string;
  @PrimaryColumn('text') account!: string;
  @Column(POSITION) position!: number;
}
