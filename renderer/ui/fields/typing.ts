import { inject, provide, type InjectionKey, type Ref } from 'vue';
import { usualHeatContent } from '../../../core/typing/cubic';
import { habitsOf } from '../../../core/typing/number';

/** The system's regional format comes over the bridge: the packaged app's own locale is always English. */
export const USER_HABITS = habitsOf(typeof window === 'undefined' ? undefined : window.cavern?.locale);

interface HeatContent {
  value(): number;
  /** A cubic measure has been typed, so the form must show what converted it. */
  use(): void;
}

const HEAT_CONTENT: InjectionKey<HeatContent> = Symbol('heat content');

/** Lets the fields below take cubic measures. Elsewhere they are refused, since no heat content is on show. */
export function provideHeatContent(terms: Ref<{ heatContent?: number }>, unit: () => string): void {
  const value = (): number => terms.value.heatContent ?? usualHeatContent(unit());
  provide(HEAT_CONTENT, { value, use: () => (terms.value.heatContent = value()) });
}

export function useHeatContent(): HeatContent | undefined {
  return inject(HEAT_CONTENT, undefined);
}
