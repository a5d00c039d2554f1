const always = () => true;

/**
 * The fields in which the program words a finding, flag or message, each with a test of the object that holds it.
 * Elsewhere the same names hold a user's own text, such as the `reason` for a decision.
 */
const SENTENCES = {
  message: always,
  warnings: always,
  // How a case's verdict was reached.
  working: always,
  limits: ({ limits }) => Array.isArray(limits),
  // A review's finding, the answer to "why", and what stops a close. A compliance exception has an `until`.
  reason: (holder) => ['step', 'findings', 'ready'].some((key) => key in holder) && !('until' in holder),
  // A pending change, and a line of the `changes` file.
  why: (holder) => 'since' in holder,
  description: (holder) => 'exDate' in holder,
  // A step in a timeline. A judgement has a `why` too.
  what: (holder) => !('why' in holder),
};

const isObject = (value) => typeof value === 'object' && value !== null;
const isSentence = (holder, key) => Object.hasOwn(SENTENCES, key) && SENTENCES[key](holder);

/**
 * Where today's answer departs from a frozen one. Objects may gain fields, and a sentence may be reworded. All else
 * must be the same: each number to the bit, and each list in length and order.
 */
export function departures(frozen, today, path = '', isWorded = false): string[] {
  const differs = (was, is) => [`${path} was ${JSON.stringify(was)}, and is ${JSON.stringify(is)}`.slice(0, 400)];
  if (isWorded && typeof frozen === 'string' && typeof today === 'string') return [];
  if (!isObject(frozen)) return frozen === today ? [] : differs(frozen, today);
  if (!isObject(today) || Array.isArray(frozen) !== Array.isArray(today)) return differs(frozen, today);
  if (Array.isArray(frozen)) {
    if (frozen.length !== today.length) return [`${path} had ${frozen.length} items, and has ${today.length}`];
    return frozen.flatMap((item, i) => departures(item, today[i], `${path}[${i}]`, isWorded));
  }
  return Object.keys(frozen).flatMap((key) =>
    departures(frozen[key], today[key], path ? `${path}.${key}` : key, isSentence(frozen, key)),
  );
}
