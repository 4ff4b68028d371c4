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

function importOrder(layer, position, folder = layer, alsoBarred = []) {
  const barred = [...LAYERS.slice(position + 1), ...(layer === 'milp' ? ['problem', 'plan'] : []), ...alsoBarred];
  const patterns = [
    { regex: `^(\\.\\./)+(${[...barred, 'index'].join('|')})(/|$)`, message: 'This breaks the order of the layers.' },
  ];
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

// Tables are read in two steps, and the second may not look at what a heading says.
const TABLE_STEPS = {
  words: ['grid', 'reading', 'building'],
  grid: ['reading', 'building'],
  reading: ['building'],
  building: ['words/names'],
};

export default typescript.config(
  { ignores: ['dist', 'build*', 'prebuilds', '.venv'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression.init:not(:has(> SpreadElement))',
          message: 'Declare each value in a statement of its own.',
        },
      ],
    },
  },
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
  LAYERS.map((layer, position) => importOrder(layer, position)),
  Object.entries(TABLE_STEPS).map(([step, barred]) =>
    importOrder('io', LAYERS.indexOf('io'), `io/tables/${step}`, barred),
  ),
);
