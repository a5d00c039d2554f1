/** `indexledger/engine`: the calculation, with no database, server or clock. */
export { type CalculatedLevel, Calculator, type PlainRow } from './calculator.js';
export { catalogEntry, resolveDocument } from '../catalog/entries.js';
export type { Constituent } from '../domain/calculation/constituents.js';
export { ENGINE_VERSION } from '../domain/calculation/engine-version.js';
export { type Day, formatDay, type IsoDate, parseDay } from '../domain/calendar/day.js';
export { checkEvidence, type EvidenceReport } from '../domain/evidence/check-evidence.js';
export { FACT_KINDS, type FactKind, type InputRows } from '../domain/market/input-rows.js';
export { type Methodology, methodologyHash } from '../domain/methodology/methodology.js';
export { type Fault, Refusal } from '../domain/refusal.js';
