import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const deterministic = 'The domain must give the same answer on any machine, at any time.';
const actionTypes =
  '/dividend|merger|split|spinoff|rights|warrants|tender|halt|resume|delisting|bankruptcy|delete|[a-z]_[a-z]/';
const oneRoute = 'Declare a route with Reads, Writes or Computes, from modules/http/operations.';

export default defineConfig(
  { ignores: ['dist', 'coverage', '.indexledger*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly', module: 'writable' } },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}', 'migrations/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/modules/http/operations.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: '@nestjs/common',
          importNames: ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Head', 'Options', 'All', 'Sse', 'HttpCode'],
          message: oneRoute,
        },
        {
          name: '@nestjs/swagger',
          importNames: ['ApiOperation', 'ApiResponse', 'ApiOkResponse', 'ApiCreatedResponse'],
          message: oneRoute,
        },
        { name: '@nestjs/platform-fastify', importNames: ['RouteConfig'], message: oneRoute },
        {
          name: '@nestjs/cqrs',
          importNames: ['Query', 'QueryBus', 'QueryHandler'],
          message: 'A query is a method of an injectable service, which the controller calls.',
        },
      ],
    },
  },
  {
    files: ['src/clients/console/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/domain/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `BinaryExpression:matches([left.name=type], [left.property.name=type]) > Literal[value=${actionTypes}]`,
          message: 'Ask for a trait of the action, from action-types.ts.',
        },
      ],
      'no-restricted-globals': [
        'error',
        ...['Date', 'Intl', 'process', 'performance', 'setTimeout', 'fetch'].map((name) => ({
          name,
          message: deterministic,
        })),
      ],
      'no-restricted-properties': [
        'error',
        ...['random', 'log', 'exp', 'pow'].map((property) => ({ object: 'Math', property, message: deterministic })),
        ...['localeCompare', 'toLocaleString', 'toLocaleLowerCase', 'toLocaleUpperCase'].map((property) => ({
          property,
          message: deterministic,
        })),
      ],
    },
  },
);
