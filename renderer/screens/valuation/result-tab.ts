import { defineStore } from 'pinia';
import { ref } from 'vue';

/** The Valuation screen's open tab, which the guide to a bid can choose beforehand. */
export const useResultTab = defineStore('result-tab', () => ({ chosen: ref<string>() }));
