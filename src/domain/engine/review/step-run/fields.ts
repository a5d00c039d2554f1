import type { Cell } from '../../../facts/input-rows.js';
import { type Candidate, capOf, floatCapOf } from '../candidates/candidate.js';
import type { Field } from '../candidates/field.js';
import type { ReviewData } from '../data/review-data.js';
import { deriveMeasure } from '../measures/index.js';
import type { Measured } from '../measures/measure.js';

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

/** The fields that every candidate has. */
const BUILT_IN = new Map<string, Field>([
  ['security', ({ security }) => security],
  ['name', ({ description }) => description.name],
  ['isin', ({ description }) => description.isin],
  ['share_class', ({ home, security }) => home?.security ?? security],
  ['company', ({ company }) => company],
  ['country', ({ country }) => country],
  ['incorporation', ({ description }) => description.incorporation],
  ['exchange', ({ description }) => description.exchange],
  ['type', ({ description }) => description.type],
  ['currency', ({ description }) => description.currency],
  ['price', ({ price }) => price],
  ['shares', ({ shares }) => finite(shares)],
  ['float', ({ float }) => float],
  ['cap', (candidate) => finite(capOf(candidate))],
  ['float_cap', (candidate) => finite(floatCapOf(candidate))],
  ['member', ({ incumbent }) => incumbent !== undefined],
  ['in_parent', ({ inParent }) => inParent !== undefined],
  ['in_parent_family', ({ isInParentFamily }) => isInParentFamily],
  ['weight', ({ weight }) => weight],
]);

export const BUILT_IN_FIELDS: readonly string[] = [...BUILT_IN.keys()];

/**
 * Finds fields by name: a built-in one, then what an earlier step found, then an attribute, then a measure.
 * `country.x` is a column of the candidate's country, `parent.x` a field that it has in the parent index, and
 * `previous.x` one that it had in this index.
 */
export class Fields {
  private readonly found = new Set<string>();
  private readonly measures = new Map<string, Measured>();
  private readonly columns = new Map<string, (Cell | undefined)[]>();

  constructor(private readonly data: ReviewData) {}

  /** For suggestions. */
  get names(): string[] {
    const { attributes, countries, methodology } = this.data;
    const ofCountries = countries.fields.map((field) => `country.${field}`);
    return [
      ...BUILT_IN_FIELDS,
      ...this.found,
      ...attributes.fields,
      ...Object.keys(methodology.measures),
      ...ofCountries,
    ];
  }

  /** Says that a step gives this field. */
  declare(name: string): void {
    this.found.add(name);
  }

  isDeclared(name: string): boolean {
    return this.found.has(name);
  }

  /** Undefined if nothing in the ledger or the document has this name. A measure is derived only if `wanted` need it. */
  async find(name: string, wanted: readonly Candidate[]): Promise<Field | undefined> {
    const [, owner, column] = /^(country|parent|previous)\.(.+)$/.exec(name) ?? [];
    const { countries, attributes, methodology } = this.data;
    if (owner === 'country')
      return countries.has(column) ? ({ country }) => countries.latest(column, country) : undefined;
    if (owner === 'parent')
      return ({ inParent }) => (column === 'weight' ? inParent?.weight : inParent?.fields[column]);
    if (owner === 'previous') return ({ incumbent }) => incumbent?.fields[column];
    if (BUILT_IN.has(name)) return BUILT_IN.get(name);
    if (this.found.has(name)) return ({ fields }) => fields[name];

    const supplied = this.attribute(name);
    if (!Object.hasOwn(methodology.measures, name)) return attributes.has(name) ? supplied : undefined;
    if (!this.measures.has(name) && wanted.some((candidate) => supplied(candidate) === undefined)) {
      this.measures.set(name, await deriveMeasure(this.data, methodology.measures[name]));
    }
    const derived = this.measures.get(name);
    return derived ? (candidate) => supplied(candidate) ?? finite(derived(candidate)) : supplied;
  }

  private attribute(name: string): Field {
    let column = this.columns.get(name);
    if (!column) {
      const { market } = this.data.cursor;
      column = new Array<Cell | undefined>(market.close.length);
      for (const { subject, value } of this.data.attributes.column(name))
        column[market.securities.slotOf(subject)] = value;
      this.columns.set(name, column);
    }
    return ({ slot }) => column[slot];
  }
}
