import type { StorageProblem } from '../engines/storage/problem/problem';
import type { Settlement } from './settlements';

/** Futures by delivery month. Each delivers evenly over the contract's days in its month, and is paid for as the gas is. */
export class Hedges {
  turnover = 0;
  /** The volume bought for each day of a month. */
  private readonly volumes: number[];
  /** What the trades so far cost, discounted. */
  private cost = 0;
  private readonly discounts: number[];
  private readonly discountSums: number[];

  constructor(
    private readonly problem: StorageProblem,
    private readonly spot: Float64Array,
  ) {
    const { months, monthIndex, schedule, process } = problem;
    this.volumes = months.map(() => 0);
    this.discounts = schedule.days.map(({ settlementDay }) => process.discounting.factor(settlementDay));
    this.discountSums = months.map(() => 0);
    monthIndex.forEach((month, date) => (this.discountSums[month] += this.discounts[date]));
  }

  /** Trades the months that still trade, to offset their deltas. */
  reset({ firstTraded, prices }: Settlement, deltas: number[]): void {
    const { monthIndex } = this.problem;
    const trades = deltas.map((delta, month) => -delta / this.discountSums[month] - this.volumes[month]);
    for (let date = firstTraded; date < monthIndex.length; date++) {
      const trade = trades[monthIndex[date]];
      this.cost += trade * this.discounts[date] * prices[date];
      this.turnover += Math.abs(trade);
    }
    for (let month = monthIndex[firstTraded]; month < trades.length; month++) this.volumes[month] += trades[month];
  }

  /** With the days up to `today` delivered against the spot price, and the rest marked on the curve. */
  profit(today: number, curve: Float64Array): number {
    return this.problem.monthIndex.reduce(
      (sum, month, date) =>
        sum + this.volumes[month] * this.discounts[date] * (date <= today ? this.spot : curve)[date],
      -this.cost,
    );
  }
}
