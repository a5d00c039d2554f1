import type { ChangeImpactView, FamilyImpactView } from '../../../modules/governance/changes/impact.dto.js';
import type { ChangeView, WaitView } from '../../../modules/governance/changes/views.dto.js';
import { fixed, percent, type Presentation } from './formats.js';

const SHOWN = { settings: 40, securities: 12, shifts: 5, characters: 240 };

export function waits(waitingFor: readonly WaitView[]): string {
  return waitingFor.map(({ what, from }) => `${what} (from ${from.join(', ') || 'nobody yet'})`).join('; ');
}

function some(names: readonly string[], most: number): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

function clipped(text: string | null): string {
  if (text === null) return '(none)';
  return text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}...` : text;
}

function familyLines(impact: FamilyImpactView): string[] {
  const { index, note, levels, trackingDifferenceBp, trackingErrorBp, turnover, adds, deletes, indexes } = impact;
  const last = levels.at(-1);
  const figure = (value: number | null, unit = ''): string => (value === null ? 'none' : fixed(2)(value) + unit);
  const shifts = (all: FamilyImpactView['countries']): string[] =>
    all.flatMap(({ label, current, draft }) =>
      percent(current!) === percent(draft!) ? [] : `${label} ${percent(current!)} -> ${percent(draft!)}`,
    );
  const rows = {
    note,
    compared: impact.series && `${impact.series.index}, ${impact.series.variant}`,
    'last level': last && `${figure(last.current)} -> ${figure(last.draft)}`,
    tracking:
      trackingDifferenceBp !== null &&
      `difference ${figure(trackingDifferenceBp, ' bp')}, error ${figure(trackingErrorBp, ' bp')}`,
    turnover: turnover !== null && `${percent(turnover)}, two-way`,
    [`adds (${adds.length})`]: some(adds, SHOWN.securities),
    [`deletes (${deletes.length})`]: some(deletes, SHOWN.securities),
    countries: some(shifts(impact.countries), SHOWN.shifts),
    sectors: some(shifts(impact.sectors), SHOWN.shifts),
    'other indexes': indexes.length > 0 && `${indexes.length} would stand at another level`,
  };
  return [
    ...(index === '' ? [] : [`  ${index}`]),
    ...Object.entries(rows).flatMap(([label, text]) =>
      text ? `    ${label.padEnd(15)}${text.replace(/\s+/g, ' ')}` : [],
    ),
  ];
}

function impactLines(impact: ChangeImpactView): string[] {
  if (impact.from === null) return [`Impact: ${impact.note}`];
  const unreached =
    impact.notReached.length > 0 ? [`  It does not flow through to: ${impact.notReached.join(', ')}`] : [];
  return [
    `Impact, back-tested from ${impact.from} through ${impact.through}:`,
    ...[impact, ...impact.derived].flatMap(familyLines),
    ...unreached,
  ];
}

/** A change on one page. JSON has every figure. */
export function changeReport(change: ChangeView): Presentation {
  const { diff, votes, consultation } = change;
  const settings = diff
    .slice(0, SHOWN.settings)
    .map(({ path, before, after }) => `  ${path}: ${clipped(before)} -> ${clipped(after)}`);
  if (diff.length > SHOWN.settings) settings.push(`  and ${diff.length - SHOWN.settings} more`);
  const blocks = [
    diff.length > 0 ? ['What changes:', ...settings] : [],
    impactLines(change.impact),
    change.analyses.length > 0
      ? [
          'Analyses:',
          ...change.analyses.map(
            ({ number, title, current }) => `  ${number}. ${title}${current ? '' : ' (before an amendment)'}`,
          ),
        ]
      : [],
    consultation
      ? [
          `Consultation of ${consultation.audience.join(', ')}:`,
          ...consultation.questions.map((text, i) => `  ${i + 1}. ${text}`),
        ]
      : [],
    [
      'History:',
      ...change.history.map(
        ({ at, by, type, note }) => `  ${at.slice(0, 10)}  ${type} by ${by}${note ? `: ${clipped(note)}` : ''}`,
      ),
    ],
  ];
  return {
    facts: {
      id: change.id,
      title: change.title,
      status: change.status,
      waitingFor: waits(change.waitingFor) || 'nothing',
      effective: change.effective,
      reason: change.reason,
      urgent: change.urgent,
      class: change.clientAdministered ? `${change.class}, administered by the client` : change.class,
      topics: change.topics,
      route: change.route.map(({ stage, passed }) => (passed ? `${stage} (done)` : stage)).join(' > '),
      votes:
        votes &&
        `${votes.body}: for ${votes.for.join(', ') || 'none'}; against ${votes.against.join(', ') || 'none'}; ${votes.needed} needed`,
      hash: change.hash,
    },
    lines: blocks.filter((block) => block.length > 0).flatMap((block, i) => (i === 0 ? block : ['', ...block])),
  };
}
