import { describe, expect, test } from 'vitest';
import { EXAMPLE_MODEL } from '../../../core/calibration/example-market';
import { toDay, toIso } from '../../../core/case/days';
import { parseCase } from '../../../core/case/parse';
import { markCase } from '../../../core/desk/mark';
import { markSchema } from '../../../core/desk/close/mark-profit';
import { netTrades } from '../../../core/desk/trades';
import { parsePeriod } from '../../../core/market/periods';
import { context } from '../../support/engine';
import { hedgeOf, days, FORCED, heldStorage, quotes } from './cases';

/** Prices that jump about from day to day, the same on every run. */
function marketOn(date: string) {
  const wobble = (seed: number) => 3 * Math.sin(toDay(date) * (1.3 + seed) + seed ** 2);
  const months = Object.entries({ 'Aug 27': 19, 'Sep 27': 20, 'Oct 27': 22, 'Nov 27': 25, 'Dec 27': 26 });
  const curve = { quotes: months.map(([period, price], at) => ({ period, price: price + wobble(at) })) };
  return { curve, spot: 21 + 2 * wobble(7) };
}

/** Every morning: marks, records what is advised, and marks again, as the Book does. */
function run(base, dates: string[], { hedgeOn = dates, market = {}, shape = 'step' } = {}) {
  const ledger = { flows: [], hedges: [], spotPrices: [], ...base.ledger };
  const marks = [];
  for (const date of dates) {
    const today = { ...marketOn(date), ...market };
    today.curve.shape = shape;
    ledger.spotPrices.push({ date, price: today.spot });
    const mark = () => {
      const held = parseCase({ ...base, valuationDate: date, market: today, ledger });
      const previous = marks.length > 0 ? markSchema.parse(JSON.parse(JSON.stringify(marks.at(-1)))) : undefined;
      return markCase({ case: held, previous }, context).mark;
    };
    const { nomination, hedging } = mark().position;
    if (nomination) ledger.flows.push({ date, volume: nomination.volume, price: nomination.price });
    for (const trade of hedgeOn.includes(date) ? netTrades([hedging.delta]) : []) {
      if (trade.volume !== 0) ledger.hedges.push(hedgeOf(trade, date));
    }
    marks.push(mark());
  }
  return { marks, ledger };
}

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
const TERM = days('2027-08-28', '2027-12-02');
const intrinsic = { engine: { method: 'intrinsic' } };

describe('a contract whose flows are forced and even through each month, once hedged', () => {
  const terms = {
    ...FORCED,
    injectionCost: 0.2,
    withdrawalFuel: 0.01,
    holdingCost: 0.001,
    fee: { amount: 900, per: 'month' },
  };

  test.each(['intrinsic', 'grid'])('shows no profit on any day, whatever prices do (%s)', (method) => {
    const dates = method === 'grid' ? TERM.slice(0, 12) : TERM;
    const { marks, ledger } = run(heldStorage(terms, { engine: { method, paths: 20_000 } }), dates, {
      hedgeOn: [TERM[0]],
    });
    expect(ledger.hedges.map(({ volume }) => volume)).toEqual([3000, -2970]);
    for (const { profit } of marks.slice(1))
      for (const amount of Object.values(profit)) expect(amount).toBeCloseTo(0, 0);
  });

  test('also under four factors, on a smooth curve', () => {
    const base = heldStorage(terms, { model: EXAMPLE_MODEL, engine: { paths: 512 } });
    const { marks } = run(base, TERM.slice(0, 3), { hedgeOn: [TERM[0]], shape: 'smooth' });
    for (const { profit } of marks.slice(1)) expect(profit.total).toBeCloseTo(0, 0);
  });

  test('earns only the interest on what is not cash yet', () => {
    const base = heldStorage({ ...terms, settlementDaysAfterMonthEnd: 20 }, intrinsic);
    const { marks } = run(base, TERM, { hedgeOn: [TERM[0]], market: { interestRate: 0.05, bidAskSpread: 0.1 } });
    marks.slice(1).forEach(({ profit }, at) => {
      const { total, cash } = marks[at].position;
      // The fee of a month's last day is paid on that very day, so it bears none.
      const paid = { '2027-09-30': 30, '2027-10-31': 900 / 31, '2027-11-30': 30 }[TERM[at]] ?? 0;
      expect(profit.total).toBeCloseTo((total - cash + paid) * Math.expm1(0.05 / 365), 4);
      expect(profit.time).toBeCloseTo(profit.total, 3);
    });
  });

  test('but unhedged makes what the prices moved', () => {
    const { marks } = run(heldStorage(FORCED, intrinsic), TERM.slice(0, 2), { hedgeOn: [] });
    const [before, after] = TERM.map((date) => marketOn(date).curve.quotes.map(({ price }) => price));
    expect(marks[1].profit.prices).toBeCloseTo(3000 * (after[3] - before[3] - (after[1] - before[1])), 5);
    expect(marks[1].profit.total).toBeCloseTo(marks[1].profit.prices, 5);
  });
});

describe('daily profits add up to the cash of a finished contract', () => {
  const dates = days('2027-09-23', '2027-10-10');
  const span = { firstDay: '2027-09-25', lastDay: '2027-10-08' };
  const spot = (date: string) => marketOn(date).spot;
  const hedgeCash = ({ hedges }) =>
    sum(
      hedges.flatMap(({ period, volume, price }) => {
        const { firstDay, lastDay } = parsePeriod(period);
        return days(toIso(firstDay), toIso(lastDay)).map(
          (date, _, all) => (volume / all.length) * (spot(date) - price),
        );
      }),
    );
  // Hedges are whole months, so the last of them deliver after the contract has ended.
  const untilPaid = [...dates, ...days('2027-10-11', '2027-11-01'), '2027-12-01'];
  const check = (marks, cash: number) => {
    const { position, sinceStart } = marks.at(-1);
    expect(position).toMatchObject({ finished: true, value: 0, unsettled: 0 });
    expect(position.cash).toBeCloseTo(cash, 6);
    expect(sum(marks.map(({ profit }) => profit.total))).toBeCloseTo(cash, 6);
    expect(sum(Object.values(sinceStart)) - sinceStart.total).toBeCloseTo(cash, 6);
    expect(sinceStart.remainder).toBeCloseTo(0, 6);
  };
  const market = { interestRate: 0.04, bidAskSpread: 0.2 };

  test('a storage with every cash term', () => {
    const base = heldStorage(
      {
        ...span,
        capacity: 500,
        inventory: 200,
        injectionCost: 0.1,
        withdrawalCost: 0.15,
        injectionFuel: 0.02,
        withdrawalFuel: 0.01,
        holdingCost: 0.002,
        idleCost: 3,
        costs: [{ firstDay: '2027-10-01', lastDay: '2027-10-08', injectionCost: 0.3 }],
        fee: { amount: 700, per: 'term' },
        settlementDaysAfterMonthEnd: 20,
        terminal: {
          target: 100,
          surplus: { spotFactor: 0.99, penalty: 0.05 },
          shortfall: { spotFactor: 1, penalty: 0.1 },
        },
      },
      { ledger: { openingPrice: 18 } },
    );
    const { marks, ledger } = run(base, untilPaid, { market, hedgeOn: dates });
    let stock = 200;
    const flows = ledger.flows.map(({ date, volume, price }) => {
      stock += volume;
      const unit = volume > 0 ? price * 1.02 + (date < '2027-10-01' ? 0.1 : 0.3) : price * 0.99 - 0.15;
      return -volume * unit - 0.002 * stock - 3 * (1 - Math.abs(volume) / 100);
    });
    const last = spot(span.lastDay);
    const terminal = (stock - 100) * (stock > 100 ? 0.99 * last - 0.05 : last + 0.1);
    expect(new Set(ledger.flows.map(({ volume }) => Math.sign(volume)))).toContain(1);
    expect(Math.abs(terminal)).toBeGreaterThan(1);
    check(marks, sum(flows) + terminal + hedgeCash(ledger) - 700 - 200 * 18);
  });

  test('a swing that pays for its shortfall', () => {
    const contract = {
      type: 'swing',
      ...span,
      strike: 24,
      dailyMin: 10,
      dailyMax: 100,
      totalMin: 1200,
      totalMax: 1300,
      shortfallPenalty: 0.5,
    };
    const { marks, ledger } = run({ ...heldStorage(), contract }, untilPaid, { market, hedgeOn: dates });
    const taken = sum(ledger.flows.map(({ volume }) => volume));
    expect(taken).toBeLessThan(1200);
    expect(marks.at(-1).position.stock).toBeCloseTo(taken, 9);
    expect(marks.flatMap(({ warnings }) => warnings)).toEqual([]);
    check(
      marks,
      sum(ledger.flows.map(({ volume, price }) => volume * (price - 24))) - 0.5 * (1200 - taken) + hedgeCash(ledger),
    );
  });

  test('an Asian option', () => {
    const fixings = days(span.firstDay, span.lastDay).map((date) => ({ date, price: spot(date) }));
    const contract = { type: 'asian', ...span, right: 'call', strike: 19, volume: 1000, fixings };
    const base = { ...heldStorage(), contract, engine: { paths: 2000 } };
    const { marks, ledger } = run(base, untilPaid, { market, hedgeOn: dates });
    const payoff = 1000 * (sum(fixings.map(({ price }) => price)) / fixings.length - 19);
    expect(payoff).toBeGreaterThan(0);
    check(marks, payoff + hedgeCash(ledger));
  });
});

describe('each cause lands in its own part', () => {
  const flat = { curve: { quotes: quotes({ 'Sep 27': 20, 'Oct 27': 22, 'Nov 27': 25 }) } };
  const base = heldStorage({}, { valuationDate: '2027-09-01', market: flat });
  const previous = markCase({ case: base }, context).mark;
  const flows = [{ date: '2027-09-01', volume: previous.position.nomination.volume, price: 20 }];
  const next = { ...base, valuationDate: '2027-09-02', ledger: { flows } };
  const profitOf = (changes) => markCase({ case: { ...next, ...changes }, previous }, context).mark.profit;
  const quiet = profitOf({});
  const extra = (changes) =>
    Object.fromEntries(
      Object.entries(profitOf(changes))
        .map(([part, amount]) => [part, Math.round(amount - quiet[part])])
        .filter(([, amount]) => amount !== 0),
    );

  test('a quiet day is time alone', () => {
    expect(quiet).toMatchObject({ prices: 0, model: 0, firstMark: 0 });
    expect(Math.abs(quiet.trading)).toBeLessThan(1e-4 * previous.value);
  });

  test('gas or a hedge dealt off the market is trading', () => {
    const dear = { ledger: { flows: [{ ...flows[0], price: 20.5 }] } };
    expect(extra(dear)).toEqual({ total: -0.5 * flows[0].volume, trading: -0.5 * flows[0].volume });
    const hedges = [{ tradeDate: '2027-09-02', period: 'Nov 27', volume: -1000, price: 25.3 }];
    expect(extra({ ledger: { flows, hedges } })).toEqual({ total: 300, trading: 300 });
  });

  test('the advised move is no trading, even under simulation, and the opposite one is a loss', () => {
    const recorded = (volume: number, engine) => {
      const day = { ...next, engine };
      const first = markCase({ case: { ...day, valuationDate: base.valuationDate, ledger: {} } }, context).mark;
      const ledger = { flows: [...flows, { date: '2027-09-02', volume, price: 20 }] };
      return markCase({ case: { ...day, ledger }, previous: first }, context).mark.profit;
    };
    expect(recorded(100, { method: 'lsmc', paths: 2000 }).trading).toBe(0);
    // September's days just fill the store, so the 200 that are now missing are bought in October, at 22 and not 20.
    expect(recorded(-100, intrinsic.engine).trading).toBeCloseTo(-200 * (22 - 20), 6);
  });

  test('more volatility is the model, and other engine settings the remainder', () => {
    const model = extra({ model: { factors: [{ type: 'gaussian', k: 10, sigma: 0.9 }] } });
    expect(Object.keys(model)).toEqual(['total', 'model']);
    expect(model.model).toBeGreaterThan(0);
    const { total, remainder } = profitOf(intrinsic);
    expect(remainder).toBeCloseTo(15_000 - previous.value, 6);
    expect(total).toBeLessThan(0);
  });
});
