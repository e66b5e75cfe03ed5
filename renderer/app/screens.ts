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

/** Each loads when it is first shown. */
export const SCREENS: Record<Screen, Component> = {
  valuation: defineAsyncComponent(() => import('../screens/valuation/ValuationScreen.vue')),
  contracts: defineAsyncComponent(() => import('../screens/contracts/ContractsScreen.vue')),
  curves: defineAsyncComponent(() => import('../screens/markets/CurvesScreen.vue')),
  models: defineAsyncComponent(() => import('../screens/models/ModelsScreen.vue')),
  'what-if': defineAsyncComponent(() => import('../screens/what-if/WhatIfScreen.vue')),
  history: defineAsyncComponent(() => import('../screens/history/HistoryScreen.vue')),
};
