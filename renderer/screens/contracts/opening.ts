import { computed, type ComputedRef } from 'vue';
import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { Dates } from '../../../core/contracts/idle';
import { ledgerOf } from '../../../core/desk/assemble';
import { useSelection } from '../../stores/selection';

/**
 * The period that had begun when the terms' stock was counted: on a ledger's opening day, or else on the first open day.
 * The form asks what had been moved in it. A row that still has such a figure is listed too, so that none is hidden.
 */
export function useRunningPeriod<Row extends Dates>(
  rows: () => Row[] | undefined,
  key: keyof Row & string,
): ComputedRef<{ row: Row; field: string; days: string }[]> {
  const selection = useSelection();
  return computed(() => {
    const record = selection.record?.body;
    const firstOpen = selection.market?.openFrom ?? selection.valuationDate;
    const opening = (record?.status === 'held' ? ledgerOf(record).openingDate : firstOpen) ?? '';
    return (rows() ?? []).flatMap((row, at) => {
      const isRunning = isIsoDay(opening) && row.firstDay < opening && opening <= row.lastDay;
      if (!isRunning && row[key] === undefined) return [];
      const days = isRunning ? `from ${row.firstDay} to ${toIso(toDay(opening) - 1)}` : `so far in period ${at + 1}`;
      return [{ row, field: `contract.periodLimits[${at}].${key}`, days }];
    });
  });
}
