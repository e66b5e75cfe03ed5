import { toDay, toIso, type Day } from '../../case/days';
import { figure, inputError } from '../../case/problem';
import type { Ledger } from '../../case/schema';
import { countUpTo } from '../../math/interpolation';
import { SPOT_STANDS_DAYS } from './index';

type Known = { day: Day; price: number } | undefined;

/** Finds the last of the prices that is dated on or before a day. */
function lastOf(dated: { date: string; price: number }[]): (day: Day) => Known {
  const rising = dated.map(({ date, price }) => ({ day: toDay(date), price })).sort((a, b) => a.day - b.day);
  const days = rising.map(({ day }) => day);
  return (day) => rising[countUpTo(days, day) - 1];
}

function missing(days: Set<Day>, standIn: string): string[] {
  if (days.size === 0) return [];
  const first = toIso(Math.min(...days));
  const which = days.size === 1 ? first : `${figure(days.size)} days from ${first}`;
  return [
    `The spot history has no price for ${which}, so ${standIn} stands in when hedges and closing amounts settle.`,
  ];
}

/** The spot prices of past days, as far as a ledger knows them. */
export class PastSpot {
  private readonly lastSpot: (day: Day) => Known;
  private readonly lastFlow: (day: Day) => Known;
  private readonly fromFlows = new Set<Day>();
  private readonly fromEarlier = new Set<Day>();

  constructor({ spotPrices = [], flows = [] }: Ledger = {}) {
    this.lastSpot = lastOf(spotPrices);
    this.lastFlow = lastOf(flows.flatMap(({ date, price }) => (price === undefined ? [] : [{ date, price }])));
  }

  /** The last price dated on or before the day, unless it is older than a long weekend. */
  published(day: Day): number | undefined {
    const spot = this.lastSpot(day);
    return spot && day - spot.day <= SPOT_STANDS_DAYS ? spot.price : undefined;
  }

  /** Without a published price, the latest price of a flow or of the history stands in, and is remarked on. */
  on(day: Day): number {
    const published = this.published(day);
    if (published !== undefined) return published;
    const [spot, flow] = [this.lastSpot(day), this.lastFlow(day)];
    const known = spot && flow ? (flow.day > spot.day ? flow : spot) : (spot ?? flow);
    if (!known) {
      const cause =
        "a hedge or a closing amount settles against it. Add it to the hub's spot history, or to ledger.spotPrices";
      throw inputError(`There is no spot price for ${toIso(day)}, and ${cause}.`, 'ledger.spotPrices');
    }
    (known.day === day ? this.fromFlows : this.fromEarlier).add(day);
    return known.price;
  }

  remarks(): { warnings: string[]; notes: string[] } {
    return {
      warnings: missing(this.fromEarlier, 'an older price'),
      notes: missing(this.fromFlows, "the price of the day's flow"),
    };
  }
}
