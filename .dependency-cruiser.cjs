// Each list runs from the lowest layer to the highest. A layer imports only those before it.
const LAYERS = {
  src: ['domain', 'catalog', 'ledger', 'readers', 'models', 'modules', 'clients'],
  'src/domain': ['base', 'facts', 'engine', 'record', 'access', 'workflows'],
};

const layerRules = Object.entries(LAYERS).flatMap(([folder, layers]) =>
  layers.slice(0, -1).map((layer, i) => ({
    name: `${layer}-imports-nothing-above-it`,
    severity: 'error',
    from: { path: `^${folder}/${layer}/` },
    to: { path: `^${folder}/(${layers.slice(i + 1).join('|')})/` },
  })),
);

module.exports = {
  forbidden: [
    ...layerRules,
    {
      name: 'no-circles-of-files',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'no-circles-of-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^src/' },
      to: { circular: true },
    },
    {
      name: 'domain-is-pure',
      comment: 'The domain uses only itself, hashing, and libraries that do no I/O.',
      severity: 'error',
      from: { path: '^src/domain/' },
      to: {
        pathNot:
          '^src/domain/|^(node:)?crypto$|node_modules/(canonicalize|fastest-levenshtein|zod|yaml|ml-matrix|@stdlib)/',
      },
    },
    {
      name: 'console-uses-only-the-api',
      severity: 'error',
      from: { path: '^src/clients/console/' },
      to: { path: '^(src|migrations)/', pathNot: '^src/clients/console/' },
    },
    {
      name: 'clients-use-the-api',
      comment: 'The command line starts the service in its own process, for which it needs a database and no more.',
      severity: 'error',
      from: { path: '^src/clients/' },
      to: { path: '^src/(ledger|models)/', pathNot: '^src/ledger/database/' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
