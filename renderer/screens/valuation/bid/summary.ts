import type { StoredValuation } from '../../../../electron/workspace/documents';
import { useBid } from '../../../stores/bid';
import { useValuation } from '../../../stores/valuation';
import { unitsOf } from '../../../ui/format/labels';
import type { BidSummary } from '../view';
import { bidColumns, bidFileColumns } from './bid-table';

/** What the Bid tab has found, if both it and the run are for the selected contract's inputs as they stand. */
export function bidSummaryFor(run: StoredValuation): BidSummary | undefined {
  const { stored, stale } = useValuation();
  const { bid, range } = useBid();
  if (!bid || stale || stored?.id !== run.id) return undefined;
  const [table, sheet] = [bidColumns, bidFileColumns].map((columnsOf) => ({
    title: 'Bid',
    columns: columnsOf(bid, unitsOf(run.result)),
    rows: bid.rows,
  }));
  return { modelRange: range, table, sheet };
}
