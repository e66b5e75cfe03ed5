import { defineStore } from 'pinia';
import { z } from 'zod';
import type { Screen } from '../../electron/workspace/requests';
import { useSetting } from './settings';

export const SCREEN_ORDER = ['valuation', 'contracts', 'curves', 'models', 'what-if', 'history'] satisfies Screen[];

/** Assign `screen` to go there. A screen is unmounted when left: keep in a store what must survive that. */
export const useNavigation = defineStore('navigation', () => ({
  screen: useSetting<Screen>('screen', z.enum(SCREEN_ORDER), 'valuation'),
}));
