// Jest runs CommonJS, so swc also transforms the dependencies that ship only as ES modules.
const esmOnly = [
  '@nestjs',
  'path-to-regexp',
  'cookie',
  'content-disposition',
  'file-type',
  'jose',
  'canonicalize',
  'saxen',
  'hyparquet[^/]*',
  'temporal-[^/]+',
];

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 180_000,
  maxWorkers: 2,
  // Looking up a global in jest's sandbox is slow, and the calculation does it in its inner loops.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Float64Array', 'Int32Array', 'Uint8Array'],
  globalSetup: '<rootDir>/test/support/global-setup.mjs',
  globalTeardown: '<rootDir>/test/support/global-teardown.mjs',
  transform: {
    '\\.m?[jt]s$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
        module: { type: 'commonjs' },
      },
    ],
  },
  transformIgnorePatterns: [`^(?!.*/node_modules/(${esmOnly.join('|')})/).*/node_modules/`],
  moduleNameMapper: {
    '^canonicalize$': '<rootDir>/node_modules/canonicalize/lib/canonicalize.js',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};
