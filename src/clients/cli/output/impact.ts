import type { ImpactView } from '../../../modules/cases/impact.dto.js';
import { fixed, type Presentation, type Section, table } from './formats.js';

const LEVELS_SHOWN = 40;
const bp = fixed(4);

function attributionSections({
  index,
  total,
  engine,
  byKind,
  byFact,
  factRemainder,
}: ImpactView['attribution'][number]): Section[] {
  if (!total.largest) return [];
  const { date, variant } = total.largest;
  const share = { name: `bp on ${date}`, value: (row: { bp: number }) => row.bp, number: bp };
  const largest = { name: 'largest bp', value: (row: typeof total) => row.largest?.bp, number: bp };
  const remainder = {
    kind: '',
    subject: `the remainder (${factRemainder.facts} facts)`,
    date: null,
    used: '',
    latest: '',
    ...factRemainder,
  };
  const ofEngine = engine ? [{ ...remainder, subject: 'the later engine', ...engine }] : [];
  const facts = [...ofEngine, ...byFact.map((fact) => ({ ...fact, facts: 1 })), remainder];
  return [
    { title: `${index}, ${variant} return, by kind of fact`, table: table(byKind, ['kind', 'facts', largest, share]) },
    { title: `${index}, by fact`, table: table(facts, ['kind', 'subject', 'date', 'used', 'latest', largest, share]) },
  ];
}

/** CSV has every level that differs. A table has the largest, after the verdicts and the summaries. */
export function impactPresentation(view: ImpactView, isWhole: boolean): Presentation {
  const { verdicts, indexes, impact, byCountry, attribution, reviews } = view;
  const largest = <T>(rows: readonly T[], size: (row: T) => number): T[] => {
    const least = rows.map((row) => Math.abs(size(row))).sort((a, b) => b - a)[LEVELS_SHOWN - 1] ?? 0;
    return rows.filter((row) => Math.abs(size(row)) >= least).slice(0, LEVELS_SHOWN);
  };
  const sections: Section[] = [
    {
      title: 'Verdicts',
      table: table(verdicts, ['family', 'date', 'facts', ['differenceBp', bp], 'ageBusinessDays', 'verdict']),
    },
    ...verdicts
      .slice(0, 10)
      .map(({ family, date, working }) => ({ title: `Working for ${family}, ${date}`, lines: working })),
    {
      title: 'By index',
      table: table(
        largest(indexes, (row) => row.largestBp),
        ['index', 'variant', 'days', ['largestBp', bp], 'date', ['lastingBp', bp]],
      ),
    },
    {
      title: 'By country, in daily returns',
      table: table(byCountry, ['family', 'country', 'variant', 'date', ['bp', bp]]),
    },
    ...attribution.flatMap(attributionSections),
    { title: 'Reviews that would have differed', table: table(reviews, ['id', 'effective', 'joiners', 'leavers']) },
  ];
  const levels = isWhole ? impact : largest(impact, (row) => row.bp);
  return {
    sections: sections.filter((section) => section.table?.cells.length !== 0),
    table: table(levels, ['date', 'index', 'variant', ['published', fixed(6)], ['corrected', fixed(6)], ['bp', bp]]),
    lines:
      levels.length < impact.length
        ? [`The largest ${levels.length} of ${impact.length} levels. --format csv lists them all.`]
        : [],
  };
}
