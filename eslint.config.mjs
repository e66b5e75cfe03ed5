import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircles } from './eslint.circles.mjs';

/** Each folder's layers, innermost first. A layer may import only from those before it. */
const LAYERS = {
  core: [
    'math',
    'case',
    'market',
    'kernels',
    'models',
    'contracts',
    'engines',
    'calibration',
    'scenarios',
    'desk',
    'backtest',
    'export',
  ],
  renderer: ['bridge', 'stores', 'ui', 'screens', 'app'],
};

const outsideCore = {
  regex: '^(node:|electron$|vue$|pinia$|better-sqlite3$)|/(electron|renderer|cli)/',
  message: 'core is pure: no Electron, Vue, database, clock or file system.',
};

const outsideRenderer = {
  regex: '^(node:|electron$)|/core/(engines|kernels)/|/electron/|/cli/',
  allowTypeImports: true,
  message: 'The renderer takes only types, schemas and light helpers from the rest.',
};

function forbidImports(files, ...patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function outwardOf(top, layer) {
  const outer = LAYERS[top].slice(LAYERS[top].indexOf(layer) + 1);
  const message = `Imports point toward ${top}/${LAYERS[top][0]}.`;
  return outer.length > 0 ? [{ regex: `^(\\.\\./)+(${outer.join('|')})/`, message }] : [];
}

function layerRules(top, outside) {
  return LAYERS[top].map((layer) =>
    forbidImports([`${top}/${layer}/**/*.{ts,vue}`], outside, ...outwardOf(top, layer)),
  );
}

/** Within storage: the problem, then the methods, then the valuation and its report. */
function storageRule(files, regex) {
  const upward = { regex, message: 'Imports point toward storage/problem.' };
  return forbidImports([`core/engines/storage/${files}`], outsideCore, ...outwardOf('core', 'engines'), upward);
}

export default typescript.config(
  { ignores: ['out', 'dist', 'core/kernels/build', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    linterOptions: { noInlineConfig: true },
    plugins: { cavern: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { eqeqeq: 'error', 'cavern/no-import-circles': 'error' },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{core,electron,cli,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await a property, or its test passes before it has run.',
        },
      ],
    },
  },
  ...layerRules('core', outsideCore),
  storageRule('problem/*.ts', '^\\.\\./[^.]'),
  storageRule('methods/*/*.ts', '^\\.\\./\\.\\./(?!problem/|\\.)'),
  forbidImports(['electron/workspace/**/*.ts', 'cli/**/*.ts'], {
    regex: '^electron$',
    message: 'The workspace and the command line run without Electron.',
  }),
  forbidImports(['renderer/*.ts'], outsideRenderer),
  ...layerRules('renderer', outsideRenderer),
);
