import { isDeepStrictEqual } from 'node:util';

const valueAt = (document, path) => path.reduce((value, key) => value?.[key], document);

/** The schema inside any optional, default, preprocessing or transform. */
function core(schema) {
  const { def } = schema;
  if (def.innerType) return core(def.innerType);
  if (def.type === 'pipe') return core(def.in.def.type === 'transform' ? def.out : def.in);
  return schema;
}

function leaves(schema, path) {
  const { def, shape, options } = core(schema);
  if (def.type === 'object') return Object.keys(shape).flatMap((key) => leaves(shape[key], [...path, key]));
  return [{ path, schema, choices: def.type === 'enum' ? options : [] }];
}

/** The settings of a methodology's section, such as `maintenance.rights`, and their choices: `...rights=price-only`. */
export function settingsOf(section) {
  const [[key, schema]] = Object.entries<any>(section);
  const defaults = { [key]: schema.parse({}) };
  const settings = leaves(schema, [key]).map(({ path, schema: own, choices }) => {
    const usual = valueAt(defaults, path) ?? own.safeParse(undefined).data;
    return { name: path.join('.'), path, usual, choices };
  });
  return {
    names: settings.flatMap(({ name, choices }) => [name, ...choices.map((choice) => `${name}=${choice}`)]),
    /** A setting is used where its value is not its default, and a choice wherever it is the value. */
    usedIn: (methodology) =>
      settings.flatMap(({ name, path, usual, choices }) => {
        const value = valueAt(methodology, path);
        if (value === undefined) return [];
        const isUsual = isDeepStrictEqual(structuredClone(value), structuredClone(usual));
        return [...(isUsual ? [] : [name]), ...(choices.includes(value) ? [`${name}=${value}`] : [])];
      }),
  };
}
