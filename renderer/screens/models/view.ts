import { defineStore } from 'pinia';
import { ref } from 'vue';
import { z } from 'zod';
import type { IsoDay } from '../../../core/case/days';
import { useSetting } from '../../stores/settings';

/** The probabilities left out on each side by the bands on offer. */
export const FAN_TAILS = [0.001, 0.01, 0.05, 0.1, 0.25] as const;

export const MODEL_VIEWS = [
  { value: 'spot', label: 'Spot price' },
  { value: 'futures', label: 'Futures' },
  { value: 'options', label: 'Options' },
  { value: 'market', label: 'Against history' },
] as const;

/** The median, and both ends of each band. */
export function fanProbabilities(tails: number[]): number[] {
  return [0.5, ...tails.flatMap((tail) => [tail, Number((1 - tail).toFixed(6))])];
}

/** What the Models screen is looking at. */
export const useModelsView = defineStore('models-view', () => ({
  tab: ref<'models' | 'calibration'>('models'),
  shown: ref<(typeof MODEL_VIEWS)[number]['value']>('spot'),
  /** The future whose fan is shown, once the user picks one. */
  month: ref<string>(),
  tails: useSetting<number[]>('fanTails', z.array(z.literal(FAN_TAILS)), [0.01, 0.05, 0.25]),
  samplePaths: useSetting('fanSamplePaths', z.int().min(0), 3),
  logScale: ref(false),
  /** Undefined until the user picks one. */
  day: ref<IsoDay>(),
  threshold: ref<number>(),
}));
