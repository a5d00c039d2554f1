// How an OpenAPI document can break a program that was written against an earlier one. Descriptions play no part.

type Direction = 'request' | 'response';

/** The limits on a request's value, each with its widest. */
const LIMITS = {
  ...{ minimum: -Infinity, minLength: 0, minItems: 0 },
  ...{ maximum: Infinity, maxLength: Infinity, maxItems: Infinity },
};

const shown = (value) => JSON.stringify(value) ?? 'none';

/** Follows `$ref`, and the `allOf` of one item that lets a reference have a description. */
function resolved(document, { $ref, ...schema }: any) {
  if ($ref) return resolved(document, { ...document.components.schemas[$ref.split('/').at(-1)], ...schema });
  const { allOf, ...rest } = schema;
  return allOf?.length === 1 ? resolved(document, { ...allOf[0], ...rest }) : schema;
}

function* valueBreaks(was, is, direction: Direction) {
  for (const key of ['type', 'format', 'default']) {
    if (was[key] !== undefined && shown(was[key]) !== shown(is[key]))
      yield `its ${key} was ${shown(was[key])}, and is ${shown(is[key])}`;
  }
  for (const value of was.enum ?? [])
    if (is.enum && !is.enum.includes(value)) yield `the value ${shown(value)} is gone`;
  if (direction === 'response') {
    if (is.nullable && !was.nullable) yield 'it may now be null';
    return;
  }
  if (was.nullable && !is.nullable) yield 'it may no longer be null';
  for (const key of ['type', 'enum', 'pattern']) if (is[key] && !was[key]) yield `it is now limited by its ${key}`;
  for (const [key, widest] of Object.entries(LIMITS)) {
    const [before, after] = [was[key] ?? widest, is[key] ?? widest];
    if (key.startsWith('min') ? after > before : after < before) yield `its ${key} is now ${after}`;
  }
}

export function apiBreaks(released, today): string[] {
  /** `within` holds the references being followed, since a schema may contain itself. */
  function* schemaBreaks(before, after, direction: Direction, place, within = []) {
    if (before.$ref && within.includes(before.$ref)) return;
    const inner = (was, is, at) => [...schemaBreaks(was, is ?? {}, direction, at, [...within, before.$ref])];
    const [was, is] = [resolved(released, before), resolved(today, after)];
    for (const cause of valueBreaks(was, is, direction)) yield `${place}: ${cause}`;

    for (const [name, field] of Object.entries(was.properties ?? {})) {
      if (is.properties?.[name]) yield* inner(field, is.properties[name], `${place}.${name}`);
      else yield `${place}.${name} is gone`;
    }
    const [from, to] = (direction === 'request' ? [is, was] : [was, is]).map(({ required }) => required ?? []);
    for (const name of from.filter((one) => !to.includes(one) && is.properties?.[one])) {
      yield `${place}.${name} is now ${direction === 'request' ? 'required' : 'optional'}`;
    }
    for (const key of ['items', 'additionalProperties']) {
      if (typeof was[key] === 'object') yield* inner(was[key], is[key], `${place}[]`);
    }
    for (const key of ['oneOf', 'anyOf', 'allOf']) {
      for (const [i, part] of (was[key] ?? []).entries()) {
        const isKept = is[key]?.some((other) => inner(part, other, place).length === 0);
        if (!isKept) yield `${place}: part ${i + 1} of its ${key} is gone or changed`;
      }
    }
  }

  function* contentBreaks(was, is, direction: Direction, place) {
    for (const [type, { schema = {} }] of Object.entries<any>(was?.content ?? {})) {
      if (is?.content?.[type]) yield* schemaBreaks(schema, is.content[type].schema ?? {}, direction, place);
      else yield `${place} as ${type} is gone`;
    }
  }

  function* operationBreaks(was, is, route) {
    if (was.operationId !== is.operationId) yield `${route}: its operationId is no longer ${was.operationId}`;
    const [before, after] = [was, is].map(
      ({ parameters = [] }) => new Map<string, any>(parameters.map((one) => [`${route} ${one.in} ${one.name}`, one])),
    );
    for (const [place, { schema = {} }] of before) {
      if (after.has(place)) yield* schemaBreaks(schema, after.get(place).schema ?? {}, 'request', place);
      else yield `${place} is gone`;
    }
    for (const [place, { required }] of after) {
      if (required && !before.get(place)?.required) yield `${place} is now required`;
    }
    if (is.requestBody?.required && !was.requestBody?.required) yield `${route} request is now required`;
    yield* contentBreaks(was.requestBody, is.requestBody, 'request', `${route} request`);
    for (const [status, response] of Object.entries(was.responses)) {
      const place = `${route} response ${status}`;
      if (is.responses[status]) yield* contentBreaks(response, is.responses[status], 'response', place);
      else yield `${place} is gone`;
    }
  }

  const schemas = Object.keys(released.components.schemas).filter((name) => !today.components.schemas[name]);
  return [
    ...schemas.map((name) => `the schema ${name} is gone`),
    ...Object.entries<any>(released.paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, was]) => {
        const [route, is] = [`${method.toUpperCase()} ${path}`, today.paths[path]?.[method]];
        return is ? [...operationBreaks(was, is, route)] : [`${route} is gone`];
      }),
    ),
  ];
}
