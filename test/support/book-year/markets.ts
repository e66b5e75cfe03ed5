/** Invented prices on two hubs from March 2027 to April 2028, on calendars written out here. */
import { daysFrom, monthOf, shifted, tradeDateOf } from './cash';

const CALENDARS = {
  'henry-hub': {
    level: 3,
    expiry: 3,
    holidays: '2027-03-26 2027-05-31 2027-06-18 2027-07-05 2027-09-06 2027-11-25 2027-12-24 2028-01-17 2028-02-21',
  },
  ttf: {
    level: 30,
    expiry: 2,
    holidays: '2027-03-26 2027-03-29 2027-05-03 2027-05-31 2027-08-30 2027-12-27 2027-12-28 2028-01-03',
  },
};
const MONTHS = [...new Set(daysFrom('2027-04-01', '2028-05-31').map(monthOf))];

/** Draws from [0, 1), by Park and Miller's generator. */
export function seeded(seed: number) {
  let state = 1 + ((seed * 7_919_113) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export function simulatedMarket(name: keyof typeof CALENDARS, random: () => number) {
  const { level, expiry, holidays } = CALENDARS[name];
  const tradeDates = daysFrom('2027-03-22', '2028-04-05').filter(
    (date) => new Date(date).getUTCDay() % 6 > 0 && !holidays.includes(date),
  );
  const expiryOf = (month: string) => (month > '2028-04' ? '9' : tradeDates.filter((date) => date < month).at(-expiry));
  const noise = (size: number) => size * (2 * random() - 1);
  const price = (logarithm: number) => Number((level * Math.exp(logarithm)).toFixed(3));
  const season = (month: string) => 0.12 * Math.cos((Math.PI * (Number(month.slice(5)) - 1)) / 6);

  const prices = new Map();
  let [long, short] = [0, 0];
  for (const date of tradeDates) {
    long += noise(0.02);
    short = 0.9 * short + noise(0.08);
    const spot = long + short + season(monthOf(date)) + (random() < 0.01 ? 1 : 0);
    const trading = MONTHS.filter((month) => date <= expiryOf(month));
    prices.set(date, {
      dayAhead: price(spot),
      weekend:
        name === 'ttf' && date < tradeDates.at(-1) && !tradeDates.includes(shifted(date, 1))
          ? price(spot - 0.1 * random())
          : undefined,
      futures: Object.fromEntries(trading.map((month, at) => [month, price(long + short / (2 + at) + season(month))])),
    });
  }
  const tradedOn = (gasDay: string) => tradeDateOf(gasDay, tradeDates, name === 'henry-hub');
  return {
    name,
    tradeDates,
    expiryOf,
    tradedOn,
    futuresOn: (date: string) => prices.get(date).futures,
    finalSettlement: (month: string) => prices.get(expiryOf(month)).futures[month],
    spot(gasDay: string) {
      const { dayAhead, weekend = dayAhead } = prices.get(tradedOn(gasDay));
      return tradeDates.includes(gasDay) ? dayAhead : weekend;
    },
    /** The file of one trade date, or a history of several. Each date's prices are multiplied by its factor. */
    file(factors: [date: string, factor: number][]) {
      const rows = factors.flatMap(([date, factor]) => {
        const { dayAhead, weekend, futures } = prices.get(date);
        const quotes = Object.entries({ DA: dayAhead, Weekend: weekend, ...futures }).filter(([, each]) => each);
        return quotes.map(([period, each]) => `${date},${period},${(factor * each).toFixed(3)}`);
      });
      return {
        source: { text: ['Trade date,Period,Price', ...rows].join('\n') },
        fileName: `${name}.csv`,
        asOf: '2028-12-31',
      };
    },
  };
}
