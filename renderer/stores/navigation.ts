import { defineStore } from 'pinia';
import { z } from 'zod';
import type { Screen } from '../../electron/workspace/requests';
import { SCREEN_ORDER } from '../bridge/shortcuts';
import { useSetting } from './settings';

/** A workspace of format 1 may remember Markets by its name of then. */
const rememberedSchema = z.preprocess((name) => (name === 'curves' ? 'markets' : name), z.enum(SCREEN_ORDER));

/** Assign `screen` to go there. A screen is unmounted when left: keep in a store what must survive that. */
export const useNavigation = defineStore('navigation', () => ({
  screen: useSetting<Screen>('screen', rememberedSchema, 'valuation'),
}));
