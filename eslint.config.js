import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder of `src/` imports only from the rows above its own. */
const ROWS = [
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

const importRows = ROWS.flatMap((row, index) =>
  row.map((folder) => {
    const forbidden = [...ROWS.slice(index).flat(), 'index'].filter((other) => other !== folder);
    const source = `/^(\\.\\.\\u002F)+(${forbidden.join('|')})(\\u002F|$)/`;
    return {
      files: [`src/${folder}/**`],
      rules: {
        'no-restricted-syntax': [
          'error',
          {
            selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=${source}]`,
            message: `${folder}/ may import only from the rows above it (see docs/architecture.md).`,
          },
        ],
      },
    };
  }),
);

export default tseslint.config(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importRows,
);
