import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { sum } from '../../../base/statistics.js';
import { suggestion } from '../../../base/suggestion.js';
import { country, labelKey, listOf, text } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { because, type Reason } from '../findings/reasons.js';
import { fitModel, modelSettings, type Reporter } from '../gravity/fit-model.js';
import type { GravityModel } from '../gravity/gravity-model.js';
import { isCountry, locationOf, REST } from '../gravity/primary-location.js';
import { salesReports } from '../gravity/sales-reports.js';
import { spreadRevenue } from '../gravity/spread-revenue.js';
import type { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';

const settings = {
  as: text.describe('The revenue from the segment. An attribute of this name wins over the estimate.'),
  revenue: text.default('revenue_usd'),
  prefix: text.default('revenue_in_').describe('Of the columns that give revenue by country, region or `rest`.'),
  regions: z.record(text, listOf(country)).default({}),
  classification: listOf(text).default(['market']).describe('Columns of `countries`. The first with a value counts.'),
  segment: listOf(text).describe('The classes whose revenue is wanted, such as emerging.'),
  ...modelSettings,
};

type Settings = z.output<z.ZodObject<typeof settings>>;
type Regions = ReadonlyMap<string, readonly string[]>;

interface Company extends Reporter {
  readonly lines: readonly Candidate[];
  readonly revenue: number;
  readonly supplied: number;
}

async function companiesOf(run: StepRun, rules: Settings, columns: readonly string[]): Promise<Company[]> {
  const [revenueOf, suppliedOf] = [await run.numbers(rules.revenue), await run.numbers(rules.as, { optional: true })];
  const { attributes } = run.review.data;
  return [...groupBy(run.candidates, ({ company }) => company).values()].map((lines) => {
    const first = (valueOf: typeof revenueOf): number =>
      lines.map(valueOf).find((value) => !Number.isNaN(value)) ?? NaN;
    const reported = lines.map(({ security }) => salesReports(attributes, { ...rules, columns }, security));
    const reports = reported.find(({ size }) => size > 0) ?? reported[0];
    return { lines, home: lines[0].country, reports, revenue: first(revenueOf), supplied: first(suppliedOf) };
  });
}

function regionsOf(run: StepRun, { regions, prefix }: Settings, columns: readonly string[]): Regions {
  const known = new Map(Object.entries(regions).map(([name, countries]) => [labelKey(name), countries]));
  for (const column of columns) {
    const location = locationOf(column, prefix);
    if (isCountry(location) || location === REST || known.has(location)) continue;
    run.escalate(`the column "${column}" names no country or region. ${suggestion(location, [...known.keys(), REST])}`);
  }
  return known;
}

/** Gives the segment's share of a company's latest report, and notes how each part of it was found. */
function estimator(run: StepRun, rules: Settings, regions: Regions, model: GravityModel): (company: Company) => number {
  const { countries } = run.review.data;
  const wanted = new Set(rules.segment.map(labelKey));
  const isInSegment = (code: string): boolean =>
    wanted.has(labelKey(rules.classification.map((column) => countries.latest(column, code)).find(Boolean) ?? ''));
  const classified = rules.classification.flatMap((column) => countries.column(column).map(({ subject }) => subject));
  const unknown = [...new Set(classified)].filter((code) => isInSegment(code) && !model.knows(code)).sort();
  if (unknown.length > 0) run.warn({ code: 'countries-outside-model', values: { countries: unknown } });

  return ({ lines, home, reports }) => {
    const report = reports.get(0)!;
    const note = (reason: Reason, value: number, whole?: number): void =>
      lines.forEach((line) => run.note(line, reason, value, whole));
    if (!model.knows(home) && ![...report.keys()].every(isCountry))
      run.escalate(`${home}, the home of ${lines[0].security}, lacks one of the model's columns.`);
    let inSegment = 0;
    for (const [code, revenue] of report) {
      if (!isCountry(code) || !isInSegment(code)) continue;
      note(because('revenue-reported', { country: code }), revenue);
      inSegment += revenue;
    }
    for (const { region, revenue, byCountry } of spreadRevenue(report, home, regions, model)) {
      if (byCountry.size === 0 && revenue > 0)
        run.escalate(`the model has no country over which to spread the revenue of ${lines[0].security} in ${region}.`);
      const parts = [...byCountry].filter(([code]) => isInSegment(code)).sort(([, a], [, b]) => b - a);
      if (parts.length === 0) continue;
      const part = sum(parts, ([, amount]) => amount);
      const largest = parts
        .slice(0, COUNTRIES_SHOWN)
        .map(([country, amount]) => ({ country, share: amount / revenue || 0 }));
      note(because('revenue-spread', { region, largest }), part, revenue);
      inSegment += part;
    }
    return inSegment / sum([...report.values()], (revenue) => revenue);
  };
}

const COUNTRIES_SHOWN = 3;

export const gravity = defineStep({
  name: 'gravity',
  topic: 'construction',
  description:
    "Estimates each company's revenue from a class of countries. A regression on the sales that companies report by " +
    'country spreads what they report only by region.',
  settings,
  gives: ({ as }) => [as],
  async run(run, rules) {
    const { as, prefix, revenue } = rules;
    const columns = run.review.data.attributes.fields.filter((field) => field.startsWith(prefix));
    if (columns.length === 0) await run.field(as);
    const companies = await companiesOf(run, rules, columns);
    const isToEstimate = (company: Company): boolean => Number.isNaN(company.supplied) && company.reports.has(0);
    let shareOf: ((company: Company) => number) | undefined;
    if (companies.some(isToEstimate)) {
      await run.requireAny(rules.classification.map((column) => `country.${column}`));
      shareOf = estimator(run, rules, regionsOf(run, rules, columns), await fitModel(run, rules, companies));
    }
    for (const company of companies) {
      const figure = isToEstimate(company) ? shareOf!(company) * company.revenue : company.supplied;
      for (const line of company.lines) {
        if (Number.isNaN(company.revenue)) run.drop(line, because('no-value', { field: revenue }));
        else if (Number.isNaN(figure)) run.drop(line, because('no-revenue-by-location', { field: as }));
        else
          run.note(
            line,
            because(isToEstimate(company) ? 'estimated' : 'supplied', { field: as }),
            (line.fields[as] = figure),
          );
      }
    }
  },
});
