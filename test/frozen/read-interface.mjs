// Reads what programs can depend on from a build: its API, commands, exports and Kafka names.
// `node test/frozen/read-interface.mjs DIR` prints it as JSON.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { builtFile, loaderOf } from './built-files.mjs';

const byName = (items, describe) => Object.fromEntries(items.map((item) => [item.name, describe(item)]));

/** A command and all below it, each under every path by which it can be called. */
function commandsOf(command, path) {
  const values = ({ variadic, argChoices, defaultValue }) => ({ variadic, choices: argChoices, default: defaultValue });
  const flags = command.options.flatMap((option) => {
    const value = option.required ? 'required' : option.optional ? 'optional' : 'none';
    const terms = { required: option.mandatory, value, ...values(option) };
    return [option.long, option.short].filter(Boolean).map((flag) => [flag, terms]);
  });
  const own = {
    arguments: command.registeredArguments.map((one) => ({ name: one.name(), required: one.required, ...values(one) })),
    flags: Object.fromEntries(flags),
    defaultCommand: command._defaultCommandName ?? undefined,
  };
  const below = command.commands.flatMap((inner) =>
    [inner.name(), ...inner.aliases()].flatMap((name) => commandsOf(inner, `${path} ${name}`)),
  );
  return [[path, own], ...below];
}

/** The build exports no program, so it is caught as it is about to parse its arguments. */
async function readCommands(build, load) {
  const { prototype } = createRequire(join(build, 'package.json'))('commander').Command;
  const { parseAsync } = prototype;
  let commands;
  prototype.parseAsync = async function () {
    commands = Object.fromEntries(commandsOf(this, this.name()));
  };
  try {
    await (await load('program.js')).runProgram([]);
  } finally {
    prototype.parseAsync = parseAsync;
  }
  if (!commands) throw new Error(`The commands of ${build} could not be read: runProgram parsed no arguments.`);
  return commands;
}

/** How many arguments a function needs, and how many it takes. A rest parameter counts as one. */
function arityOf(signatures) {
  if (signatures.length === 0) return undefined;
  const isNeeded = ({ valueDeclaration: { questionToken, dotDotDotToken } }) => !questionToken && !dotDotDotToken;
  return {
    needs: Math.min(...signatures.map(({ parameters }) => parameters.filter(isNeeded).length)),
    takes: Math.max(...signatures.map(({ parameters }) => parameters.length)),
  };
}

function describeExport(checker, symbol, isValue) {
  const isOwnAndPublic = ({ declarations: [declaration] = [] }) =>
    declaration &&
    !declaration.getSourceFile().fileName.includes('/node_modules/') &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const membersOf = (type) =>
    byName(checker.getPropertiesOfType(type).filter(isOwnAndPublic), (member) => ({
      arity: arityOf(checker.getTypeOfSymbol(member).getCallSignatures()),
    }));
  const isType = (symbol.flags & ts.SymbolFlags.Type) !== 0;
  const value = isValue ? checker.getTypeOfSymbol(symbol) : undefined;
  return {
    isValue,
    isType,
    arity: value && arityOf([...value.getCallSignatures(), ...value.getConstructSignatures()]),
    statics: value && isType ? membersOf(value) : undefined,
    members: isType ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : undefined,
  };
}

/** By path in `exports`. Names and members come from the .d.ts, and the module itself says which are values. */
async function readExports(build, manifest) {
  const declarationsOf = (file) => join(build, file.replace(/\.js$/, '.d.ts'));
  const modules = Object.entries(manifest.exports).filter(([, file]) => file.endsWith('.js'));
  const roots = modules.map(([, file]) => declarationsOf(file));
  const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const paths = Object.fromEntries(Object.keys(manifest.exports).map((path) => [path, {}]));
  for (const [path, file] of modules) {
    const values = await import(pathToFileURL(join(build, file)));
    const names = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(file))));
    paths[path] = byName(names, (name) => {
      const symbol = name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
      return describeExport(checker, symbol, name.name in values);
    });
  }
  return paths;
}

async function readKafka(build, load) {
  const { PUBLIC_TOPICS, FACT_TOPICS, ...others } = await load('kafka-topics.js').catch(() =>
    load('streaming/topics.js'),
  );
  const single = Object.values(others).filter((topic) => typeof topic === 'string');
  // The relay exports neither the types of its messages nor the name of its internal topic.
  const file = builtFile(build, 'relay.js');
  const relay = readFileSync(file, 'utf8');
  const [, table] = /const TYPES = \{([^}]+)\}/.exec(relay) ?? [];
  const [, internal, prefix] = /topic === '(\w+)' \? `([\w.]+)\$\{header\.type\}`/.exec(relay) ?? [];
  if (!table || !internal) throw new Error(`${file} no longer lists its message types where they are looked for.`);
  const types = [...table.matchAll(/([\w-]+)'?: '([\w.-]+)'/g)].map(
    ([, topic, type]) => `${topic}: indexledger.${type}`,
  );
  return {
    topics: [...PUBLIC_TOPICS, internal, ...Object.keys(FACT_TOPICS), ...single],
    types: [...types, `${internal}: ${prefix}*`],
  };
}

export async function readInterface(build) {
  const load = loaderOf(build);
  const manifest = JSON.parse(readFileSync(join(build, 'package.json'), 'utf8'));
  return {
    api: await (await load('describe-routes.js')).describeRoutes(),
    commands: await readCommands(build, load),
    exports: await readExports(build, manifest),
    kafka: await readKafka(build, load),
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  process.stdout.write(JSON.stringify(await readInterface(resolve(process.argv[2]))));
}
