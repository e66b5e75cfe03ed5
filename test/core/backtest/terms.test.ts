import { expect, test } from 'vitest';
import { backtest } from '../../../core/backtest/backtest';
import { mean } from '../../../core/math/statistics';
import { context } from '../../support/engine';
import { expectWithin } from '../../support/statistics';
import { futureOn, market, store } from './support';

const history = market('2027-02-01', '2027-07-02');
/** Rolling keeps its prices in single precision. */
const DUST = 0.01;
const SWING = { type: 'swing', firstDay: '2027-04-01', lastDay: '2027-06-30', strike: 0.1, dailyMax: 3 };
/** NYMEX's last trading days. 31 May 2027 is a holiday, on which the simulated market trades. */
const EXPIRIES = { '04': '2027-03-29', '05': '2027-04-28', '06': '2027-05-26' };

function replayed(valued) {
  const [year] = backtest({ case: { ...valued, engine: { paths: 64 } }, history }, context).years;
  const flows = (strategy: string) => year.days.stock[strategy].map((stock, at, all) => stock - (all[at - 1] ?? 0));
  return { ...year, flows };
}

function indexOn(date: string, fixing: string) {
  const expiry = EXPIRIES[date.slice(5, 7)];
  const from = fixing === 'expiry' ? expiry : `${expiry.slice(0, 8)}01`;
  const dates = history.curves
    .map(({ tradeDate }) => tradeDate)
    .filter((day) => day >= from && day <= expiry && day !== '2027-03-26');
  return mean(dates.map((day) => futureOn(history, day, date)));
}

test.each(['expiry', 'month-before'])(
  'a swing on the %s index takes gas on the days that pay at the strike that fixed',
  (fixing) => {
    const { earned, days } = replayed(store({}, { contract: { ...SWING, index: { fixing, factor: 0.98 } } }));
    const margins = days.spot.map((price, at) => price - 0.1 - 0.98 * indexOn(days.date[at], fixing));
    const cash = margins.reduce((sum, margin) => sum + 3 * Math.max(0, margin), 0);
    expect(margins.some((margin) => margin < 0)).toBe(true);
    expectWithin(earned.spotUnhedged, cash, DUST);
    expectWithin(earned.perfectForesight, cash, DUST);
  },
);

test('forced takes at the index are hedged as it fixes, and then earn nothing whatever prices do', () => {
  const contract = { ...SWING, strike: 0, dailyMin: 3, index: { fixing: 'expiry' } };
  const { earned, hedges } = replayed(store({}, { contract }));
  expect(hedges.map(({ tradeDate }) => tradeDate)).toEqual(Object.values(EXPIRIES));
  for (const strategy of ['spot', 'spotSameDay', 'rollingIntrinsic']) expectWithin(earned[strategy], 0, DUST, strategy);
  expect(Math.abs(earned.spotUnhedged)).toBeGreaterThan(1);
});

test('every strategy keeps a month’s firm limits, and pays the strike of a schedule’s row', () => {
  const may = { firstDay: '2027-05-01', lastDay: '2027-05-31' };
  const contract = {
    ...SWING,
    strike: 20,
    schedule: [{ ...may, strike: 40 }],
    periodLimits: [{ ...may, min: 30, max: 45 }],
  };
  const { earned, days, flows } = replayed(store({}, { contract }));
  const inMay = (at: number) => days.date[at].startsWith('2027-05');
  for (const strategy of Object.keys(days.stock)) {
    expectWithin(
      flows(strategy).reduce((sum, take, at) => sum + (inMay(at) ? take : 0), 0),
      30,
      1e-6,
      strategy,
    );
  }
  const cash = flows('spot').reduce((sum, take, at) => sum + take * (days.spot[at] - (inMay(at) ? 40 : 20)), 0);
  expectWithin(earned.spotUnhedged, cash, DUST);
});
