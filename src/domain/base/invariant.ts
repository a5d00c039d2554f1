/** Stops on a state that the code should never reach. Bad input gets a `Refusal` instead. */
export function invariant(holds: unknown, expectation: string): asserts holds {
  if (!holds) throw new Error(`Invariant broken: ${expectation}`);
}
