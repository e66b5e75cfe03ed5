import { toDay, toIso, type Day } from '../../case/days';
import { inputError } from '../../case/problem';
import type { Case } from '../../case/schema';
import { UNDATED_STANDS_DAYS } from '../../market/conventions/gas-days';
import { listDays } from '../../market/periods';
import { countUpTo } from '../../math/interpolation';
import { pricesOf } from '../spot';

type Known = { day: Day; price: number } | undefined;

const MOST_NAMED = 6;

/** Finds the last of the prices that is dated on or before a day. */
function lastOf(dated: { date: string; price?: number }[]): (day: Day) => Known {
  const rising = dated
    .flatMap(({ date, price }) => (price === undefined ? [] : [{ day: toDay(date), price }]))
    .sort((a, b) => a.day - b.day);
  const days = rising.map(({ day }) => day);
  return (day) => rising[countUpTo(days, day) - 1];
}

/** The gas days on which another price stood in, and what was settled at it. */
class StandIns {
  readonly days = new Set<Day>();
  readonly uses = new Set<string>();

  describe(standIn: string): string[] {
    if (this.days.size === 0) return [];
    const uses = [...this.uses].slice(0, MOST_NAMED).join(', ') + (this.uses.size > MOST_NAMED ? ' and more' : '');
    return [
      `There is no spot price for the gas ${this.days.size === 1 ? 'day' : 'days'} ${listDays([...this.days])}. ` +
        `${standIn} is used for ${uses}, so the P&L may be wrong. Such a price is traded on the business day before. Import that day’s prices or, if the market was closed, add the holiday to the hub.`,
    ];
  }
}

/** The spot prices of past gas days, as far as a ledger knows them. */
export class PastSpot {
  private readonly lastSpot: (day: Day) => Known;
  private readonly lastFlow: (day: Day) => Known;
  private readonly curveOn: (day: Day) => number;
  /** A case in gas days says where its open days begin. In any other, a price stands over the weekend that follows. */
  private readonly openFrom?: Day;
  private readonly curveFrom: Day;
  private readonly fromFlows = new StandIns();
  private readonly fromEarlier = new StandIns();

  constructor(held: Case) {
    const { spotPrices = [], flows = [] } = held.ledger ?? {};
    this.lastSpot = lastOf(spotPrices);
    this.lastFlow = lastOf(flows);
    this.curveOn = pricesOf(held);
    this.openFrom = held.market.openFrom ? toDay(held.market.openFrom) : undefined;
    this.curveFrom = this.openFrom ?? toDay(held.valuationDate) + 1;
  }

  /** The day's own price. */
  published(day: Day): number | undefined {
    const spot = this.lastSpot(day);
    const price = day >= this.curveFrom ? this.curveOn(day) : NaN;
    if (!Number.isNaN(price)) return price;
    return spot && day - spot.day <= (this.openFrom === undefined ? UNDATED_STANDS_DAYS : 0) ? spot.price : undefined;
  }

  /** Without its own price, the latest of a flow or of the history stands in. `uses` names what is settled at it. */
  on(day: Day, uses = ['the flows without a price']): number {
    const published = this.published(day);
    if (published !== undefined) return published;
    const [spot, flow] = [this.lastSpot(day), this.lastFlow(day)];
    const known = spot && flow ? (flow.day > spot.day ? flow : spot) : (spot ?? flow);
    if (!known) {
      const remedy = "Add it to the hub's spot prices, or to ledger.spotPrices";
      throw inputError(
        `There is no spot price for ${toIso(day)}, which is needed for ${uses.join(', ')}. ${remedy}.`,
        'ledger.spotPrices',
      );
    }
    const standIns = known.day === day ? this.fromFlows : this.fromEarlier;
    standIns.days.add(day);
    for (const use of uses) standIns.uses.add(use);
    return known.price;
  }

  remarks(): { warnings: string[]; notes: string[] } {
    const earlier = this.fromEarlier.describe('The last earlier price');
    const flows = this.fromFlows.describe('The price of the day’s flow');
    return this.openFrom === undefined
      ? { warnings: earlier, notes: flows }
      : { warnings: [...earlier, ...flows], notes: [] };
  }
}
