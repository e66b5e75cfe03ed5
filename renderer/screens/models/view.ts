import { defineStore } from 'pinia';
import { ref } from 'vue';
import { z } from 'zod';
import type { IsoDay } from '../../../core/case/days';
import { useSetting } from '../../stores/settings';

/** The probabilities left out on each side by the bands on offer. */
export const FAN_TAILS = [0.001, 0.01, 0.05, 0.1, 0.25] as const;

/** What the Models screen is looking at. */
export const useModelsView = defineStore('models-view', () => ({
  tab: ref<'models' | 'calibration'>('models'),
  tails: useSetting<number[]>('fanTails', z.array(z.literal(FAN_TAILS)), [0.01, 0.05, 0.25]),
  samplePaths: useSetting('fanSamplePaths', z.int().min(0), 3),
  logScale: ref(false),
  /** Undefined until the user picks one. */
  day: ref<IsoDay>(),
  threshold: ref<number>(),
}));
