import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of core, innermost first. Each may import only from those before it. */
const coreLayers = ['math', 'case', 'market', 'kernels', 'models', 'contracts', 'engines', 'scenarios'];

const outsideCore = {
  regex: '^(node:|electron$|vue$|pinia$|better-sqlite3$)|/(electron|renderer|cli)/',
  message: 'core is pure: no Electron, Vue, database, clock or file system.',
};

function forbidImports(files, ...patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = coreLayers.map((layer, index) => {
  const outer = coreLayers.slice(index + 1);
  const outward = { regex: `^(\\.\\./)+(${outer.join('|')})/`, message: 'Imports point toward core/math.' };
  return forbidImports([`core/${layer}/**/*.ts`], outsideCore, ...(outer.length > 0 ? [outward] : []));
});

export default typescript.config(
  { ignores: ['out', 'dist', 'core/kernels/build', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    linterOptions: { noInlineConfig: true },
    rules: { eqeqeq: 'error' },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{core,electron,cli,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
  forbidImports(['electron/workspace/**/*.ts', 'cli/**/*.ts'], {
    regex: '^electron$',
    message: 'The workspace and the command line run without Electron.',
  }),
  forbidImports(['renderer/**/*.{ts,vue}'], {
    regex: '^(node:|electron$)|/core/(engines|kernels)/|/electron/|/cli/',
    allowTypeImports: true,
    message: 'The renderer takes only types, schemas and light helpers from the rest.',
  }),
);
