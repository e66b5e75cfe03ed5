/** What a held contract is exposed to, and the hedges that it wants and holds. */
import { endOfMonth, toDay, toIso, type Day, type IsoDay } from '../../case/days';
import type { Case, Flow } from '../../case/schema';
import { flowsOf, settlementDayOf, sizeOf } from '../../contracts/contract-types';
import { nominatedDays } from '../../contracts/ledger';
import { openVolumes } from '../../contracts/ledger/hedges';
import { pricesOf } from '../../contracts/spot';
import type { Valuation } from '../../engines/results';
import { resolveDiscounting } from '../../market/discount';
import { inProducts } from '../products';
import type { HedgeKind, HedgeLine } from '../trades';

/** Volumes over the whole period, positive for long. */
export interface PeriodPosition {
  firstDay: IsoDay;
  lastDay: IsoDay;
  exposure: number;
  held: number;
}

export interface Hedging {
  /** In the hub's quoted products. */
  hedging: Record<HedgeKind, HedgeLine[]>;
  /** The package, the balance of its month, and each later month. */
  periods: PeriodPosition[];
}

/** Hedges under this share of the contract's size are rounding. */
const DUST = 1e-7;

/** `flows` are the package's, recorded or advised: on its days the exposure is the gas that they give. */
export function hedgingOf(held: Case, valuation: Valuation | undefined, flows: Flow[]): Hedging {
  const discounting = resolveDiscounting(held.market, toDay(held.valuationDate));
  const discount = (day: Day): number => discounting.factor(settlementDayOf(held.contract, day));
  const nominated = nominatedDays(held);
  const [firstDay, known] = [toDay(nominated.firstDay), toDay(nominated.lastDay)];
  const delivered = openVolumes(held, firstDay);
  const tidy = (volume: number): number =>
    Math.abs(volume) < DUST * sizeOf(held.contract) ? 0 : Number(volume.toPrecision(12));
  const byDay = (volumeOn: (day: Valuation['days'][number]) => number): Map<Day, number> =>
    new Map(valuation?.days.map((day) => [toDay(day.date), volumeOn(day)]));
  const linesOf = (wanted: Map<Day, number>, shape: Case['market']['curve']['shape']): HedgeLine[] =>
    inProducts(held, shape, [wanted, delivered], discount)
      .map(({ product, volumes }) => ({
        ...product,
        wanted: tidy(Number(volumes[0].toPrecision(9))),
        held: tidy(Number(volumes[1].toPrecision(9))),
      }))
      .filter((line) => line.wanted !== 0 || line.held !== 0);

  // Rolling intrinsic hedges with the trades that it locks in. Like the intrinsic hedge, they know only the step curve.
  const rolls = valuation?.method === 'rolling-intrinsic';
  const wanted = byDay(({ date, delta, hedge }) => (rolls ? hedge : -delta / discount(toDay(date))));
  const hedging = {
    delta: linesOf(wanted, rolls ? 'step' : held.market.curve.shape),
    intrinsic: linesOf(
      byDay((day) => ('intrinsicHedge' in day ? day.intrinsicHedge : 0)),
      'step',
    ),
  };

  const periods: PeriodPosition[] = [];
  const lastDay = [...wanted.keys(), ...delivered.keys()].reduce((last, day) => Math.max(last, day), known);
  const given = new Map<Day, number>();
  for (const { date, volume } of flows)
    given.set(toDay(date), (given.get(toDay(date)) ?? 0) - (flowsOf(held.contract)?.sign ?? 0) * volume);
  const priceOn = pricesOf(held);
  // Days of the package that have different prices, as Weekend and day-ahead do, get a row each.
  const endOfRow = (day: Day): Day =>
    day > known ? endOfMonth(day) : day < known && priceOn(day + 1) === priceOn(day) ? endOfRow(day + 1) : day;
  for (
    let [first, last] = [firstDay, endOfRow(firstDay)];
    first <= lastDay;
    [first, last] = [last + 1, endOfRow(last + 1)]
  ) {
    const sumOf = (volumes: Map<Day, number>): number => {
      let sum = 0;
      for (let day = first; day <= last; day++) sum += volumes.get(day) ?? 0;
      return sum;
    };
    const [exposure, hedged] = [tidy(last <= known ? sumOf(given) : -sumOf(wanted)), tidy(sumOf(delivered))];
    if (exposure !== 0 || hedged !== 0)
      periods.push({ firstDay: toIso(first), lastDay: toIso(last), exposure, held: hedged });
  }
  return { hedging, periods };
}
