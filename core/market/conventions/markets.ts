/** A market's conventions, and those of the markets that Cavern knows. */
import { z } from 'zod';
import { toDay } from '../../case/days';
import { isoDaySchema } from '../../case/schema/values';
import { ROLL_RULES, type RollRule } from '../prices';
import { CALENDAR_NAMES, CALENDARS, type Calendar } from './calendar';
import { EXCHANGE_LOTS, lotSchema } from './lots';

const MOST_HOLIDAYS = 1_000;
const MOST_SMALLEST_TRADE = 10_000;

export const TIME_ZONES = ['America/Chicago', 'Europe/Amsterdam', 'Europe/London'] as const;

export const conventionsSchema = z.strictObject({
  calendar: z.enum(CALENDAR_NAMES),
  /** Days on which the market is closed, beside the calendar's. */
  holidays: z.array(isoDaySchema).max(MOST_HOLIDAYS),
  /** The local hour at which a gas day starts. */
  gasDayStart: z.strictObject({ hour: z.int().min(0).max(23), timeZone: z.enum(TIME_ZONES) }),
  /** `single`: one price for a package, which never spans two months. `weekend`: day-ahead and Weekend apart. */
  packages: z.enum(['single', 'weekend']),
  /** When a month's future and its option expire. */
  roll: z.enum(ROLL_RULES),
  lot: lotSchema.optional(),
  /** In lots. Every trade is a multiple of it. */
  smallestTrade: z.int().min(1).max(MOST_SMALLEST_TRADE),
});
export type Conventions = z.infer<typeof conventionsSchema>;

export const MARKET_NAMES = ['henry-hub', 'ttf', 'nbp', 'the', 'psv'] as const;
export type MarketName = (typeof MARKET_NAMES)[number];

export interface KnownMarket {
  name: string;
  currency: string;
  unit: string;
  conventions: Conventions;
}

const CONTINENT: Conventions = {
  calendar: 'ice',
  holidays: [],
  gasDayStart: { hour: 6, timeZone: 'Europe/Amsterdam' },
  packages: 'weekend',
  roll: 'ice',
  lot: EXCHANGE_LOTS.TTF.lot,
  smallestTrade: 5,
};

export const MARKETS: Record<MarketName, KnownMarket> = {
  'henry-hub': {
    name: 'Henry Hub',
    currency: 'USD',
    unit: 'MMBtu',
    conventions: {
      calendar: 'nymex',
      holidays: [],
      gasDayStart: { hour: 9, timeZone: 'America/Chicago' },
      packages: 'single',
      roll: 'nymex',
      lot: EXCHANGE_LOTS.NYMEX.lot,
      smallestTrade: 1,
    },
  },
  ttf: { name: 'TTF', currency: 'EUR', unit: 'MWh', conventions: CONTINENT },
  nbp: {
    name: 'NBP',
    currency: 'GBp',
    unit: 'therm',
    conventions: { ...CONTINENT, gasDayStart: { hour: 5, timeZone: 'Europe/London' }, lot: EXCHANGE_LOTS.NBP.lot },
  },
  the: { name: 'THE', currency: 'EUR', unit: 'MWh', conventions: CONTINENT },
  psv: { name: 'PSV', currency: 'EUR', unit: 'MWh', conventions: CONTINENT },
};

/** What to assume of a market of which only the expiry rule is known, or not even that. It has no lot. */
export function conventionsByRoll(roll: RollRule = 'month-end'): Conventions {
  const unknown: Conventions = { ...CONTINENT, calendar: 'weekdays', roll, smallestTrade: 1 };
  return { ...{ nymex: MARKETS['henry-hub'].conventions, ice: CONTINENT, 'month-end': unknown }[roll], lot: undefined };
}

export function businessDaysOf({ calendar, holidays }: Pick<Conventions, 'calendar' | 'holidays'>): Calendar {
  const closed = new Set(holidays.map(toDay));
  return (day) => !closed.has(day) && CALENDARS[calendar](day);
}
