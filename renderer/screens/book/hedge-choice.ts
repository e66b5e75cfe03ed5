import type { WritableComputedRef } from 'vue';
import { z } from 'zod';
import type { HedgeKind } from '../../../core/desk/trades';
import { useSetting } from '../../stores/settings';

/** How the desk hedges: one choice for every table of trades, and for the export. */
export function useHedgeChoice(): { kind: WritableComputedRef<HedgeKind>; wholeLots: WritableComputedRef<boolean> } {
  return {
    kind: useSetting<HedgeKind>('hedge', z.enum(['delta', 'intrinsic']), 'delta'),
    wholeLots: useSetting('wholeLots', z.boolean(), true),
  };
}
