import { defineStore } from 'pinia';
import { ref } from 'vue';

export const MARKETS_TABS = [
  { value: 'curve', label: 'Curve' },
  { value: 'spot', label: 'Spot prices' },
  { value: 'checks', label: 'Price checks' },
  { value: 'terms', label: 'Terms' },
] as const;

export const useMarketsView = defineStore('markets-view', () => ({
  tab: ref<(typeof MARKETS_TABS)[number]['value']>('curve'),
}));
