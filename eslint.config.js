import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of `src/` imports only from the layers above its own. */
const LAYERS = [
  ['base'],
  ['geometry'],
  ['model'],
  ['history', 'paint'],
  ['commands', 'formats', 'storage'],
  ['editor'],
  ['systems', 'tools'],
  ['render', 'ui'],
  ['app', 'cli'],
  ['actions'],
  ['api'],
];

const layerRules = LAYERS.flatMap((layer, index) =>
  layer.map((folder) => {
    const forbidden = LAYERS.slice(index)
      .flat()
      .filter((other) => other !== folder);
    const zone = {
      target: `./src/${folder}`,
      from: [...forbidden, 'index.ts', 'index.node.ts', 'main.ts'].map((other) => `./src/${other}`),
      message: `${folder}/ may import only from the layers above it (see docs/architecture.md).`,
    };
    return { files: [`src/${folder}/**`], rules: { 'import-x/no-restricted-paths': ['error', { zones: [zone] }] } };
  }),
);

/** One statement does one thing. */
const PLAIN_CODE = {
  curly: ['error', 'multi-line', 'consistent'],
  'no-multi-assign': 'error',
  'no-nested-ternary': 'error',
  'no-sequences': ['error', { allowInParentheses: false }],
  'no-useless-rename': 'error',
  'object-shorthand': ['error', 'properties'],
  'no-void': ['error', { allowAsStatement: true }],
  'no-restricted-syntax': [
    'error',
    {
      selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
      message: 'Declare each variable in a statement of its own.',
    },
    {
      selector: "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
      message: 'Assign each variable in a statement of its own.',
    },
    {
      selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
      message: 'Do not use an assignment as a value.',
    },
    { selector: 'ObjectExpression > SpreadElement > ObjectExpression', message: 'List the fields themselves.' },
    { selector: 'EmptyStatement.body', message: 'Give the loop a body that says what it does.' },
  ],
};

export default tseslint.config(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/ignore': ['node_modules'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      ...PLAIN_CODE,
      'import-x/order': ['error', { alphabetize: { order: 'asc' }, 'newlines-between': 'never' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      // A function is often async only so that it fits an interface, or so that what it throws becomes a rejection.
      '@typescript-eslint/require-await': 'off',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/model/drawing.ts', 'src/history/step.ts', 'src/history/edit.ts'],
    rules: { 'no-restricted-properties': ['error', { property: 'mutable', message: 'Only steps change a drawing.' }] },
  },
  layerRules,
);
