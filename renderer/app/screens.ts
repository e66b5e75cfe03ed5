import { defineAsyncComponent, type Component } from 'vue';
import type { Screen } from '../../electron/workspace/requests';

export const SCREEN_TITLES: Record<Screen, string> = {
  valuation: 'Valuation',
  contracts: 'Contracts',
  curves: 'Curves',
  models: 'Models',
  'what-if': 'What-if',
  history: 'History',
};

const files = import.meta.glob<Component>('../*/*Screen.vue', { import: 'default' });

/** The screen of a folder is its one `*Screen.vue`, which loads when it is first shown. */
export const SCREENS = new Map(
  Object.entries(files).map(([path, load]) => [path.split('/')[1], defineAsyncComponent(load)]),
);
