import type { StoredValuation } from '../../../../electron/workspace/documents';
import { useBid } from '../../../stores/bid';
import { useValuation } from '../../../stores/valuation';
import { unitsOf } from '../../../ui/format/labels';
import type { BidSummary } from '../view';
import { bidColumns } from './bid-table';

/** What the Bid tab has found, if both it and the run are for the selected contract's inputs as they stand. */
export function bidSummaryFor(run: StoredValuation): BidSummary | undefined {
  const { stored, stale } = useValuation();
  const { bid, range } = useBid();
  if (!bid || stale || stored?.id !== run.id) return undefined;
  return { modelRange: range, table: { title: 'Bid', columns: bidColumns(bid, unitsOf(run.result)), rows: bid.rows } };
}
