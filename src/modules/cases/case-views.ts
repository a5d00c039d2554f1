import { groupBy } from '../../domain/base/grouping.js';
import { largestOf, type LevelChange } from '../../domain/record/level-changes.js';
import type { CaseImpact } from '../../domain/workflows/cases/assess-case.js';
import type { CaseEvent } from '../../domain/workflows/cases/case-events.js';
import type { Case } from '../../domain/workflows/cases/case-register.js';
import type { CaseStepView, CaseSummary } from './case-views.dto.js';
import type { ImpactView } from './impact.dto.js';

export function summaryOf({ report, status, shares, comparisons, mergedInto }: Case): CaseSummary {
  const { id, kind, origin, reported, reporter, description } = report;
  const differing = comparisons.flatMap(({ comparison }) => comparison.families.map(({ family }) => family));
  const families = [...new Set([...shares.flatMap(({ finding }) => finding.families), ...differing])];
  const origins = [...new Set(shares.map(({ finding }) => finding.origin))];
  return {
    id,
    status,
    kind,
    origin,
    reported,
    reporter,
    description,
    families,
    origins,
    mergedInto: mergedInto ?? null,
  };
}

function describeStep({ type, data }: CaseEvent): string {
  switch (type) {
    case 'CaseOpened':
      return `Opened: ${data.description}`;
    case 'LateFactsFound':
      return `Late facts from ${data.origin}, which ${data.families.length > 0 ? `affect ${data.families.join(', ')}` : 'change nothing'}`;
    case 'EngineCompared':
      return `Engine ${data.engine} gives other levels for ${data.families.map(({ family, date }) => `${family} from ${date}`).join(', ')}`;
    case 'CaseSplit':
      return `Facts moved from ${data.id} to ${data.into}: ${data.reason}`;
    case 'CasesMerged':
      return `${data.merged.join(', ')} merged into ${data.id}: ${data.reason}`;
    case 'CaseDecided':
      return `Decided (${data.remedy}${data.final ? '' : ', in part'}): ${data.reason}`;
    case 'CaseReopened':
      return `Reopened: ${data.reason}`;
  }
}

export function timelineOf({ timeline }: Case): CaseStepView[] {
  return timeline.map((event) => ({
    position: event.position,
    recordedAt: event.recordedAt,
    actor: event.actor,
    what: describeStep(event),
  }));
}

export function impactView(
  { lasting, impact, ...assessment }: CaseImpact,
  knownAt: number,
  index?: string,
): ImpactView {
  const seriesOf = (change: LevelChange): string => `${change.index} ${change.variant}`;
  const lastingBp = new Map(lasting.map((change) => [seriesOf(change), change.bp]));
  const indexes = [...groupBy(impact, seriesOf)].map(([series, changes]) => {
    const { index: id, variant, date, bp } = largestOf(changes)!;
    return { index: id, variant, days: changes.length, largestBp: bp, date, lastingBp: lastingBp.get(series) ?? 0 };
  });
  return {
    knownAt,
    ...assessment,
    indexes,
    impact: index === undefined ? impact : impact.filter((change) => change.index === index),
  };
}
