import type { Methodology } from '../../../engine/methodology/methodology.js';
import type { IndexClass } from '../../../engine/settings/identity.js';
import { isHarmless, isMaterial, type Topic } from './topics.js';

/** Every stage that a change may have to pass, in order. */
export const STAGES = [
  'client',
  'partner',
  'advice',
  'public-consultation',
  'user-consultation',
  'final-advice',
  'approval',
] as const;
export type Stage = (typeof STAGES)[number];

export function isConsultation(stage: Stage | undefined): boolean {
  return stage === 'public-consultation' || stage === 'user-consultation';
}

const STRICTEST_FIRST: readonly IndexClass[] = [
  'partner',
  'standard',
  'screened',
  'alternatively-weighted',
  'custom',
  'bespoke',
];

export function strictestClass(documents: readonly Methodology[]): IndexClass {
  return STRICTEST_FIRST.find((indexClass) => documents.some((document) => document.class === indexClass))!;
}

function hearings({ class: indexClass, governance }: Methodology, material: boolean): Stage[] {
  if (indexClass === 'bespoke') return [];
  const partner: Stage[] = indexClass === 'partner' || governance.partner !== undefined ? ['partner'] : [];
  if (indexClass === 'alternatively-weighted' || indexClass === 'custom') {
    return material ? [...partner, 'user-consultation'] : partner;
  }
  if (!governance.advisoryCommittee) return [...partner, 'user-consultation'];
  return material ? [...partner, 'advice', 'public-consultation', 'final-advice'] : [...partner, 'advice'];
}

/** Who must be heard: everyone whom either the old document or the new one calls for. */
export function routeOf(documents: readonly Methodology[], topics: readonly Topic[]): Stage[] {
  const stages = new Set<Stage>(['approval']);
  if (documents.some(({ governance }) => governance.administrator === 'client')) stages.add('client');
  if (!topics.every(isHarmless)) {
    for (const stage of documents.flatMap((document) => hearings(document, topics.some(isMaterial)))) stages.add(stage);
  }
  if (stages.has('public-consultation')) stages.delete('user-consultation');
  if (stages.has('advice') && stages.has('user-consultation')) stages.add('final-advice');
  return STAGES.filter((stage) => stages.has(stage));
}
