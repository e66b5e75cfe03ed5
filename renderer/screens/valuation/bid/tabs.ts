import type { StoredValuation } from '../../../../electron/workspace/documents';

export const FLOW_TABS = [
  { value: 'bid' as const, label: 'Bid' },
  { value: 'backtest' as const, label: 'Back-test' },
];

/** Those for which the run holds a result. */
export function storedTabs(run: StoredValuation): typeof FLOW_TABS {
  return FLOW_TABS.filter(({ value }) => run[value]);
}
