import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer imports only from those before it. docs/architecture.md explains them.
const LAYERS = [
  'support',
  'language',
  'problem',
  'plan',
  'milp',
  'formulation',
  'search',
  'runtime',
  'io',
  'report',
  'desk',
  'bench',
  'queue',
  'cli',
];

function importOrder(layer, position) {
  const barred = [...LAYERS.slice(position + 1), ...(layer === 'milp' ? ['problem', 'plan'] : [])];
  const patterns = [
    { regex: `^(\\.\\./)+(${[...barred, 'index'].join('|')})(/|$)`, message: 'This breaks the order of the layers.' },
  ];
  return { files: [`lib/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist', 'build*', 'prebuilds', '.venv'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['lib/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  LAYERS.map(importOrder),
);
