import { withMarks, type MarkedDay } from '../../../../core/calibration/history';
import type { IsoDay } from '../../../../core/case/days';
import { plain } from '../../../bridge/plain';
import type { Draft } from '../../../stores/documents';
import { useNotices } from '../../../stores/notices';
import { formatNumber } from '../../../ui/format/numbers';

export interface Days {
  prices: MarkedDay['prices'];
  dates: IsoDay[];
}

export function describeDates(dates: IsoDay[]): string {
  if (dates.length === 1) return dates[0];
  return `${dates[0]} to ${dates.at(-1)} (${formatNumber(dates.length, 0)} trade dates)`;
}

const DONE = {
  leftOut: 'are left out of fits and back-tests',
  confirmed: 'are confirmed as real',
  neither: 'are used and checked again',
};

/** Leaves days out, confirms them, or takes either back, with an Undo. */
export function markDays(hub: Draft<'hub'>, { prices, dates }: Days, mark: keyof typeof DONE): void {
  const before = plain({ leftOut: hub.body.leftOut ?? [], confirmed: hub.body.confirmed ?? [] });
  Object.assign(hub.body, withMarks(before, prices, dates, mark));
  useNotices().tell(
    `The ${prices} prices of ${describeDates(dates)} ${DONE[mark]}. Saved models change only when refitted.`,
    {
      label: 'Undo',
      run: () => void Object.assign(hub.body, before),
    },
  );
}
