import { Column, Entity, PrimaryColumn } from 'typeorm';
import { POSITION } from './columns.js';

/** As of which position an account last saw a case's impact. A decision copies it into its event. */
@Entity('impacts_shown')
export class ImpactShownEntity {
  @PrimaryColumn('text', { name: 'case_id' }) caseId!: string;
  @PrimaryColumn('text') account!: string;
  @Column(POSITION) position!: number;
}
