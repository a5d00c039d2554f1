/** `indexledger/engine`: the calculation, with no database, server or clock. */
export { type CalculatedLevel, Calculator, type PlainRow } from './calculator.js';
export { catalogEntry, resolveDocument } from '../../catalog/entries.js';
export type { Constituent } from '../../domain/engine/state/constituents.js';
export { ENGINE_VERSION } from '../../domain/engine/versions.js';
export { type Day, formatDay, type IsoDate, parseDay } from '../../domain/base/calendar/day.js';
export { checkEvidence, type EvidenceReport } from '../../domain/workflows/evidence/check-evidence.js';
export { FACT_KINDS, type FactKind, type InputRows } from '../../domain/facts/input-rows.js';
export { type Methodology, methodologyHash } from '../../domain/engine/methodology/methodology.js';
export { type Fault, Refusal } from '../../domain/base/refusal.js';
