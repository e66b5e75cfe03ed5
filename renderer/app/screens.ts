import { defineAsyncComponent, type Component } from 'vue';
import type { Screen } from '../../electron/workspace/requests';

/** Each loads when it is first shown. */
export const SCREENS: Record<Screen, Component> = {
  book: defineAsyncComponent(() => import('../screens/book/BookScreen.vue')),
  valuation: defineAsyncComponent(() => import('../screens/valuation/ValuationScreen.vue')),
  contracts: defineAsyncComponent(() => import('../screens/contracts/ContractsScreen.vue')),
  markets: defineAsyncComponent(() => import('../screens/markets/MarketsScreen.vue')),
  models: defineAsyncComponent(() => import('../screens/models/ModelsScreen.vue')),
  'what-if': defineAsyncComponent(() => import('../screens/what-if/WhatIfScreen.vue')),
  history: defineAsyncComponent(() => import('../screens/history/HistoryScreen.vue')),
};
