import { z } from 'zod';
import { addMonths, type Day } from '../../../base/calendar/day.js';
import { sentenceOf } from '../../../base/wording.js';
import { listOf, positive, text, whole } from '../../settings/scalars.js';
import { asNumber } from '../candidates/field.js';
import { FIT_SENTENCES } from '../findings/warnings.js';
import type { StepRun } from '../step-run/step-run.js';
import { type Economy, type Flow, GravityFit, GravityModel, REGRESSORS } from './gravity-model.js';
import { isCountry } from './primary-location.js';
import type { SalesReport } from './sales-reports.js';

export const modelSettings = {
  columns: z
    .strictObject({
      gdpPerCapita: text.default('gdp_per_capita'),
      population: text.default('population'),
      tariff: text.default('tariff'),
      latitude: text.default('latitude'),
      longitude: text.default('longitude'),
    })
    .prefault({})
    .describe('The columns of `countries` that the regression reads.'),
  smoothing: listOf(positive)
    .refine(({ length }) => length > 0, 'it must list a weight')
    .default([0.834, 0.135, 0.031])
    .describe("The weights of a pair's relationship in the latest year, the year before, and so on."),
  fewestPairs: whole(REGRESSORS.length + 1, 100_000).default(20),
  homeDistanceKm: positive.default(250).describe('Stands for the distance from a country to itself.'),
};

type Settings = z.output<z.ZodObject<typeof modelSettings>>;

export interface Reporter {
  readonly home: string;
  /** By years before the latest. */
  readonly reports: ReadonlyMap<number, SalesReport>;
}

const RANGES: Readonly<Record<keyof Economy, readonly [(value: number) => boolean, string]>> = {
  gdpPerCapita: [(value) => value > 0, 'above zero'],
  population: [(value) => value > 0, 'above zero'],
  tariff: [(value) => value >= 0 && value <= 1, 'a fraction: write 5% as 0.05'],
  latitude: [(value) => Math.abs(value) <= 90, 'from -90 to 90 degrees'],
  longitude: [(value) => Math.abs(value) <= 180, 'from -180 to 180 degrees'],
};

/** The countries that have every figure. One whose figures begin after the day takes its first. */
function economiesOn(run: StepRun, { columns }: Settings, day: Day): Map<string, Economy> {
  const { countries } = run.review.data;
  const economies = new Map<string, Economy>();
  for (const country of [...new Set(countries.column(columns.population).map(({ subject }) => subject))].sort()) {
    const figures = (Object.keys(RANGES) as (keyof Economy)[]).map((name) => {
      const history = countries.history(columns[name], country);
      const value = asNumber(
        (history.findLast((fact) => fact.day <= day) ?? history.at(0))?.value,
        columns[name],
        country,
      );
      const [isSound, range] = RANGES[name];
      if (!Number.isNaN(value) && !isSound(value))
        run.escalate(`the ${columns[name]} of ${country} is ${value}, and must be ${range}.`);
      return [name, value] as const;
    });
    if (figures.every(([, value]) => !Number.isNaN(value)))
      economies.set(country, Object.fromEntries(figures) as Record<keyof Economy, number>);
  }
  return economies;
}

function flowsIn(year: number, reporters: readonly Reporter[]): Flow[] {
  const flows = new Map<string, Flow>();
  for (const { home: from, reports } of reporters) {
    for (const [to, sales] of reports.get(year) ?? []) {
      if (isCountry(to)) flows.set(from + to, { from, to, sales: sales + (flows.get(from + to)?.sales ?? 0) });
    }
  }
  return [...flows.keys()].sort().map((pair) => flows.get(pair)!);
}

/** Fits each year, and records its coefficients. The latest year must fit; an earlier one that cannot is left out. */
export async function fitModel(
  run: StepRun,
  settings: Settings,
  reporters: readonly Reporter[],
): Promise<GravityModel> {
  for (const column of Object.values(settings.columns).sort()) await run.field(`country.${column}`);
  const years = settings.smoothing.flatMap((weight, year) => {
    const flows = flowsIn(year, reporters);
    const economies = economiesOn(run, settings, addMonths(run.review.data.scheduled.cutOff, -12 * year));
    const fit = GravityFit.of(flows, economies, settings);
    const name = year === 0 ? 't' : `t-${year}`;
    if (!(fit instanceof GravityFit)) {
      if (year === 0) run.escalate(`the gravity model cannot be fitted: ${sentenceOf(FIT_SENTENCES, fit)}.`);
      if (flows.length > 0) run.warn({ code: 'year-left-out', values: { yearsBefore: year, flaw: fit } });
      return [];
    }
    run.record(`${name} pairs`, fit.pairs);
    REGRESSORS.forEach((regressor, i) => run.record(`${name} ${regressor}`, fit.coefficients[i]));
    return { fit, weight };
  });
  return new GravityModel(years);
}
