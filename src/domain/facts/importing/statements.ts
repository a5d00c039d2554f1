import { type FactVersion, sameValue, type Statement } from '../fact.js';

/** A row that leaves out the announcement date does not dispute the known one. */
export function saysNothingNew(statement: Statement, known: Statement): boolean {
  const sameDates = statement.day === known.day && (statement.announced ?? known.announced) === known.announced;
  return sameDates && sameValue(statement.value, known.value);
}

/**
 * The statements that replace a fact with another. Either may be missing. Where the two are for different days,
 * as when an action's ex-date is corrected, the old day gets a withdrawal.
 */
export function supersede(
  current: Statement | undefined,
  wanted: Statement | undefined,
  { row, announced }: Pick<Statement, 'row' | 'announced'>,
): Statement[] {
  const withdrawal = current && current.day !== wanted?.day ? [{ ...current, value: null, row, announced }] : [];
  return wanted ? [...withdrawal, wanted] : withdrawal;
}

/** The value that a key's history ends with. An action that moved was withdrawn and stated by one origin. */
export function outcomeOf(history: readonly FactVersion[]): FactVersion | undefined {
  return history.findLast(({ origin, value }) => origin === history[history.length - 1].origin && value !== null);
}
