import asin from '@stdlib/math-base-special-asin';
import cos from '@stdlib/math-base-special-cos';
import exp from '@stdlib/math-base-special-exp';
import ln from '@stdlib/math-base-special-ln';
import sin from '@stdlib/math-base-special-sin';
import { sum } from '../../../base/statistics.js';
import type { FitFlaw } from '../findings/warnings.js';
import { leastSquares } from './least-squares.js';

/** What the model knows of a country in one year. */
export interface Economy {
  readonly gdpPerCapita: number;
  readonly population: number;
  /** On imports, as a fraction. */
  readonly tariff: number;
  readonly latitude: number;
  readonly longitude: number;
}

export type Economies = ReadonlyMap<string, Economy>;

/** What the companies of one country together sold in another. */
export interface Flow {
  readonly from: string;
  readonly to: string;
  readonly sales: number;
}

/** Each is a logarithm, but for the intercept. */
export const REGRESSORS = [
  'intercept',
  'home GDP per capita',
  'destination GDP per capita',
  'distance',
  'home population',
  'destination population',
  'destination tariff',
];

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;

function distanceKm(a: Economy, b: Economy): number {
  const halfSine = (degrees: number): number => sin((degrees * RADIANS) / 2);
  const [north, east] = [halfSine(b.latitude - a.latitude), halfSine(b.longitude - a.longitude)];
  const haversine = north * north + cos(a.latitude * RADIANS) * cos(b.latitude * RADIANS) * east * east;
  return 2 * EARTH_RADIUS_KM * asin(Math.sqrt(Math.min(1, haversine)));
}

function regressors(home: Economy, abroad: Economy, homeDistanceKm: number): number[] {
  const figures = [
    ...[home.gdpPerCapita, abroad.gdpPerCapita, distanceKm(home, abroad) || homeDistanceKm],
    ...[home.population, abroad.population, home === abroad ? 1 : 1 + abroad.tariff],
  ];
  return [1, ...figures.map((figure) => ln(figure))];
}

/** One year's regression of sales between countries on their wealth, size, distance and tariffs. */
export class GravityFit {
  /** By pair: how far its log sales lay above the regression. */
  private readonly residuals = new Map<string, number>();

  private constructor(
    readonly coefficients: readonly number[],
    readonly economies: Economies,
    private readonly homeDistanceKm: number,
  ) {}

  /** Domestic and zero sales are left out. Gives the cause where there can be no fit. */
  static of(flows: readonly Flow[], economies: Economies, rules: FitRules): GravityFit | FitFlaw {
    const sample = flows.filter(
      ({ from, to, sales }) => from !== to && sales > 0 && economies.has(from) && economies.has(to),
    );
    if (sample.length < rules.fewestPairs) {
      return { code: 'too-few-pairs', values: { pairs: sample.length, needed: rules.fewestPairs } };
    }
    const { coefficients, flaw } = leastSquares(
      REGRESSORS,
      sample.map(({ from, to }) => regressors(economies.get(from)!, economies.get(to)!, rules.homeDistanceKm)),
      sample.map(({ sales }) => ln(sales)),
    );
    if (!coefficients) return flaw;
    const fit = new GravityFit(coefficients, economies, rules.homeDistanceKm);
    for (const { from, to, sales } of sample) fit.residuals.set(from + to, ln(sales) - fit.logSales(from, to));
    return fit;
  }

  get pairs(): number {
    return this.residuals.size;
  }

  logSales(from: string, to: string): number {
    const row = regressors(this.economies.get(from)!, this.economies.get(to)!, this.homeDistanceKm);
    return sum([...row.keys()], (i) => row[i] * this.coefficients[i]);
  }

  residual(from: string, to: string): number | undefined {
    return this.residuals.get(from + to);
  }
}

export interface FitRules {
  readonly fewestPairs: number;
  readonly homeDistanceKm: number;
}

/** The latest year's regression, with each pair's own relationship smoothed over the years. */
export class GravityModel {
  private readonly estimates = new Map<string, number>();

  /** The latest year comes first. */
  constructor(private readonly years: readonly { readonly fit: GravityFit; readonly weight: number }[]) {}

  knows(country: string): boolean {
    return this.years[0].fit.economies.has(country);
  }

  get countries(): string[] {
    return [...this.years[0].fit.economies.keys()];
  }

  /** The weights are rescaled over the years in which the pair was seen. One that never was has none. */
  relationship(from: string, to: string): number {
    const seen = this.years.filter(({ fit }) => fit.residual(from, to) !== undefined);
    const whole = sum(seen, ({ weight }) => weight);
    return sum(seen, ({ fit, weight }) => (weight / whole) * fit.residual(from, to)!);
  }

  sales(from: string, to: string): number {
    let estimate = this.estimates.get(from + to);
    if (estimate === undefined) {
      estimate = exp(this.years[0].fit.logSales(from, to) + this.relationship(from, to));
      this.estimates.set(from + to, estimate);
    }
    return estimate;
  }
}
