import { apiBreaks } from './api-breaks.js';

/** Names each entry of `was` that `is` lacks, and compares the others. */
function* entryBreaks(was = {}, is = {}, prefix, compare) {
  for (const name of Object.keys(was)) {
    if (Object.hasOwn(is, name)) yield* compare(was[name], is[name], `${prefix}${name}`);
    else yield `${prefix}${name} is gone`;
  }
}

/** For a flag or an argument. */
function* inputBreaks(was, is, place) {
  if (was.value !== is.value && is.value !== 'optional')
    yield `${place}: its value was ${was.value}, and is ${is.value}`;
  if (was.variadic && !is.variadic) yield `${place} no longer takes several values`;
  if (was.default !== undefined && JSON.stringify(was.default) !== JSON.stringify(is.default))
    yield `${place}: its default has changed`;
  if (!is.choices) return;
  if (!was.choices) yield `${place} is now limited to choices`;
  for (const choice of was.choices ?? []) if (!is.choices.includes(choice)) yield `${place} ${choice} is gone`;
}

function* commandBreaks(was, is, place) {
  // Arguments go by position, so their names may change.
  const [before, after] = [was, is].map(({ flags, arguments: list }) => ({
    ...flags,
    ...Object.fromEntries(list.map((argument, i) => [`argument ${i + 1}`, argument])),
  }));
  yield* entryBreaks(before, after, `${place} `, inputBreaks);
  for (const name of Object.keys(after)) {
    if (after[name].required && !before[name]?.required) yield `${place} ${name} is now required`;
  }
  if (was.defaultCommand && was.defaultCommand !== is.defaultCommand)
    yield `${place} no longer runs ${was.defaultCommand} by default`;
}

/** For an export, or a member of one. */
function* exportBreaks(was, is, place) {
  if (was.isValue && !is.isValue) yield `${place} is no longer a value`;
  if (was.isType && !is.isType) yield `${place} is no longer a type`;
  if (was.arity && !is.arity) yield `${place} can no longer be called`;
  if (is.arity?.needs > was.arity?.needs) yield `${place} needs more arguments`;
  if (is.arity?.takes < was.arity?.takes) yield `${place} takes fewer arguments`;
  yield* entryBreaks(was.statics, is.statics, `${place}.`, exportBreaks);
  yield* entryBreaks(was.members, is.members, `${place}#`, exportBreaks);
}

/** Each way in which today's interface, as `read-interface.mjs` gives it, does more than add to a released one. */
export function interfaceBreaks(released, today): string[] {
  const moduleBreaks = (was, is, path) => entryBreaks(was, is, `${path} `, exportBreaks);
  const gone = (list) => released.kafka[list].filter((name) => !today.kafka[list].includes(name));
  return [
    ...apiBreaks(released.api, today.api),
    ...entryBreaks(released.commands, today.commands, '', commandBreaks),
    ...entryBreaks(released.exports, today.exports, 'export ', moduleBreaks),
    ...gone('topics').map((topic) => `the Kafka topic ${topic} is gone`),
    ...gone('types').map((type) => `the Kafka message ${type} is gone`),
  ];
}
