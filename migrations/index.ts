import { Ledger1797750000000 } from './1797750000000-ledger.js';
import { Projections1797750000001 } from './1797750000001-projections.js';
import { Audit1797750000002 } from './1797750000002-audit.js';
import { Service1797750000010 } from './1797750000010-service.js';
import { ExcusedAttempts1798120000000 } from './1798120000000-excused-attempts.js';
import { EngineTwo1798200000000 } from './1798200000000-engine-2.js';

/** Oldest first. A migration that has been released is never edited. */
export const MIGRATIONS = [
  Ledger1797750000000,
  Projections1797750000001,
  Audit1797750000002,
  Service1797750000010,
  ExcusedAttempts1798120000000,
  EngineTwo1798200000000,
];
