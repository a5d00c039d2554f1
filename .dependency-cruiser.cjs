// Imports run downward: clients, modules, ledger, database, domain.
const clients = 'cli|client|console|library';
const modules = 'app|demo|intake|indexes|daily|governance|cases|audit|access|streaming|jobs|backup|http|runtime';

const downward = (name, from, to) => ({
  name,
  severity: 'error',
  from: { path: `^src/(${from})/` },
  to: { path: `^src/(${to})/` },
});

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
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
      from: { path: '^src/console/' },
      to: { path: '^(src|migrations)/', pathNot: '^src/console/' },
    },
    downward('catalog-is-data', 'catalog', `${clients}|${modules}|ledger|database`),
    downward('database-below-ledger', 'database', `${clients}|${modules}|ledger`),
    downward('ledger-below-modules', 'ledger', `${clients}|${modules}`),
    downward('modules-below-clients', modules, clients),
    downward('clients-use-the-api', clients, 'ledger'),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
