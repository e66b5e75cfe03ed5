import { describe, expect, test } from 'vitest';
import { modelOf } from '../../../core/calibration/joint/parameters';
import { compareOptions, matchOptions } from '../../../core/calibration/options/match';
import { readVolatilities } from '../../../core/calibration/options/read';
import { endOfMonth, toDay } from '../../../core/case/days';
import type { Case, Model } from '../../../core/case/schema';
import { hubOn } from '../../../core/desk/hub';
import { modelFlags } from '../../../core/desk/model-flags';
import { estimateValue, valueCase } from '../../../core/engines/value-case';
import { createRandom } from '../../../core/math/random';
import { drift } from '../../../core/models/joint-law';
import { jointStep } from '../../../core/models/plain-step';
import { MARKET_PRESETS } from '../../../core/models/presets';
import { resolveModel } from '../../../core/models/spot-model';
import { shockModel } from '../../../core/scenarios/shock-model';
import { context, example } from '../../support/engine';
import { FOUR_FACTORS } from '../../support/history';
import { ERRORS, expectMean, expectRelative, expectWithin, normalChance } from '../../support/statistics';

const valuationDate = '2027-03-15';
const market = {
  curve: { quotes: [{ firstDay: '2027-03-15', lastDay: '2028-12-31', price: 30 }] },
  calendar: 'nymex' as const,
};
const QUOTES = [
  { month: '2027-04', volatility: 0.8 },
  { month: '2027-07', volatility: 0.6 },
  { month: '2028-01', volatility: 0.45 },
];
const gaussian = (k: number, sigma: number): Model => ({ factors: [{ type: 'gaussian', k, sigma }] });
const matched = (model: Model, quotes = QUOTES) => matchOptions({ valuationDate, market, model }, quotes);
const contract = {
  type: 'asian',
  right: 'call',
  strike: 30,
  volume: 1000,
  firstDay: '2027-06-01',
  lastDay: '2027-07-31',
} as const;
const asian = (model: Model) =>
  ({ format: 1, name: 'Asian', valuationDate, market, model, contract, engine: { paths: 20_000 } }) as Case;

describe('a match', () => {
  test('gives Brownian motion the ratios of the volatilities, linear between them and flat beyond', () => {
    const { model, months } = matched(gaussian(0, 0.4), [{ month: '2027-03', volatility: 1 }, ...QUOTES]);
    // One business day before NYMEX's third-last; Good Friday is 26 March.
    expect(months.map(({ expiry }) => expiry)).toEqual(['2027-03-25', '2027-06-25', '2027-12-28']);
    const weight = (day: string) => resolveModel(model).loadings(toDay(day))[0];
    const wanted = { '2027-03-20': 2, '2027-04-30': 2, '2027-05-01': 11 / 6, '2027-07-15': 1.5, '2028-12-31': 1.125 };
    for (const [day, value] of Object.entries(wanted)) expectRelative(weight(day), value, 1e-4, day);
    for (const { before } of months) expectRelative(before, 0.4, 1e-4);
  });

  test.each([
    ['four factors', modelOf(FOUR_FACTORS), [false, true, true, true]],
    ['one slow factor with jumps', { factors: [{ type: 'ou-vg', k: 3, theta: 0.3, nu: 0.05, sigma: 0.5 }] }, [true]],
    ['one fast factor', gaussian(20, 1), [true]],
  ] as [string, Model, boolean[]][])(
    'of %s prices the option on the simulated future as Black does',
    (_, given, scaled) => {
      const { model, months } = matched(given);
      const spot = resolveModel(model);
      expect(spot.scaled).toEqual(scaled);
      const { month, expiry, implied } = months[1];
      const [firstDay, today] = [toDay(`${month}-01`), toDay(valuationDate)];
      const years = (toDay(expiry) - today) / 365;
      const days = Array.from({ length: endOfMonth(firstDay) - firstDay + 1 }, (_, at) => {
        const wait = (firstDay + at - toDay(expiry)) / 365;
        const exposures = spot
          .loadings(firstDay + at)
          .map((weight, factor) => weight * Math.exp(-spot.factors[factor].k * wait));
        return { exposures, shift: drift(spot, exposures, years) };
      });
      const [step, random] = [jointStep(model, years), createRandom(1)];
      const payoffs = new Float64Array(20_000).map(() => {
        const states = step(
          spot.factors.map(() => 0),
          random,
        );
        const logs = days.map(({ exposures, shift }) =>
          states.reduce((sum, state, at) => sum + exposures[at] * state, shift),
        );
        // Half a straddle has the call's mean, and far less noise.
        return Math.abs(logs.reduce((sum, log) => sum + Math.exp(log), 0) / days.length - 1) / 2;
      });
      expectMean(payoffs, 2 * normalChance((implied * Math.sqrt(years)) / 2) - 1);
      expect(matched(model).model).toEqual(model);
    },
  );

  test.each([
    [gaussian(0, 0.4), [{ month: '2027-03', volatility: 0.5 }], /Every option given has expired/],
    [gaussian(0, 0.4), [QUOTES[0], QUOTES[0]], /2027-04 has two volatilities/],
    [gaussian(0, 0), QUOTES, /2027-04 cannot be matched.*cannot be scaled/],
    [{ factors: [...gaussian(15, 5).factors, ...gaussian(0, 0.3).factors] }, QUOTES, /spikes alone give it/],
  ])('is refused where it cannot be made: %#', (model, quotes, message) => {
    expect(() => matched(model, quotes)).toThrow(message);
  });
});

describe('a scale', () => {
  test.each(['grid', 'lsmc', 'rolling-intrinsic'] as const)(
    'of 2 in every month is twice the σ, under %s',
    (method) => {
      const store = { ...example('swing-one-month'), engine: { method, paths: 512 } };
      const months = [store.valuationDate, store.contract.firstDay, store.contract.lastDay].map((day) =>
        day.slice(0, 7),
      );
      const scale = [...new Set(months)].map((month) => ({ month, weight: 2 }));
      const [scaled, doubled] = [{ factors: [{ ...gaussian(4, 0.3).factors[0], scale }] }, gaussian(4, 0.6)].map(
        (model) => estimateValue({ ...store, model }, context),
      );
      expectWithin(scaled.value, doubled.value, 1e-4 * doubled.value + ERRORS * doubled.standardError);
    },
  );

  test('outlasts a what-if, and is refused if it repeats a month or leaves no finite price', () => {
    const { model } = matched(gaussian(0, 0.4));
    expect(shockModel(model, { volatilityPercent: 10 }).factors[0].scale).toEqual(model.factors[0].scale);
    const jumps = (...weights: number[]): Model => ({
      factors: [
        { type: 'vg', theta: 0, nu: 0.5, sigma: 0.5, scale: weights.map((weight) => ({ month: '2027-06', weight })) },
      ],
    });
    expect(() => resolveModel(jumps(1, 2))).toThrow(/scale\[1\].month is 2027-06/);
    expect(() => resolveModel(jumps(5))).toThrow(/no finite price: at its largest weight, w = 5/);
  });
});

test('an Asian’s vega by month is the change in value when that option is quoted higher and matched again', () => {
  const quotes = ['2027-06', '2027-07'].map((month) => ({ month, volatility: 0.6 }));
  const under = (given = quotes) => asian(matched(modelOf(FOUR_FACTORS), given).model);
  const result = valueCase(under(), context);
  const vegas = result.contractType === 'asian' ? result.vegaByMonth : [];
  expect(vegas.map(({ month }) => month)).toEqual(['2027-06', '2027-07']);
  for (const { month, vega, standardError } of vegas) {
    const [down, up] = [0.59, 0.61].map(
      (volatility) =>
        estimateValue(under(quotes.map((quote) => (quote.month === month ? { month, volatility } : quote))), context)
          .value,
    );
    expectWithin(vega, (up - down) / 2, ERRORS * standardError, month);
  }
  expect(valueCase(asian(gaussian(0, 0.4)), context)).not.toHaveProperty('vegaByMonth');
});

describe('a value’s flags', () => {
  const hub = { id: 1, name: 'Henry Hub', body: hubOn('henry-hub') };
  const own = gaussian(0, 0.4);
  const kinds = (model: object, on: object = hub, valued = asian(own)) =>
    modelFlags({ hub: on, model: { id: 2, name: 'Model', ...model } } as never, valued).map(
      ({ kind, standing }) => kind + (standing ? ' note' : ''),
    );

  test('say where the model came from', () => {
    const fitted = (origin: object) => ({ body: { model: own, origin } });
    expect(kinds({ body: { model: own } })).toEqual([]);
    expect(kinds({ body: { model: MARKET_PRESETS.ttf.model } })).toEqual(['preset-model']);
    expect(kinds({ body: { model: own }, illustrative: true })).toEqual(['example-model']);
    expect(kinds({ body: { model: own }, illustrative: true }, { ...hub, illustrative: true })).toEqual([
      'example-model note',
    ]);
    expect(kinds(fitted({ source: 'Renamed since', hubId: 1 }))).toEqual([]);
    expect(kinds(fitted({ source: 'TTF', hubId: 7 }))).toEqual(['other-hub-model']);
    expect(kinds(fitted({ source: 'spot.csv' }))).toEqual(['other-hub-model note']);
  });

  test('warn of a model that is far from recent options, but not for a storage', () => {
    const quotedOn = (tradeDate: string) => ({
      ...hub,
      body: { ...hub.body, volatilities: [{ tradeDate, months: QUOTES }] },
    });
    const model = { body: { model: own } };
    expect(compareOptions(asian(own), QUOTES)[1]).toMatchObject({ month: '2027-07', implied: 0.6 });
    expect(kinds(model, quotedOn('2027-03-12'))).toEqual(['far-from-options']);
    expect(kinds(model, quotedOn('2027-03-12'), asian(matched(own).model))).toEqual([]);
    expect(
      kinds(model, quotedOn('2027-03-12'), { ...asian(own), contract: { ...contract, type: 'storage' } } as never),
    ).toEqual([]);
    for (const tradeDate of ['2027-01-04', '2027-03-16']) expect(kinds(model, quotedOn(tradeDate))).toEqual([]);
  });

  test('a fit of long ago is a warning, and a saved remark on spreads is only a note', () => {
    const saved = "The model's calendar spreads are fitted where they are traded, near zero. Over all days…";
    const model = { ...own, fittedTo: '2026-03-15', warnings: [saved] };
    expect(resolveModel(model, '2027-06-15')).toMatchObject({ warnings: [], notes: [saved] });
    expect(resolveModel(model, '2028-03-15').warnings).toEqual([expect.stringMatching(/fitted long ago/)]);
  });
});

describe('a file of volatilities', () => {
  const months = [
    { month: '2027-06', volatility: 0.455 },
    { month: '2027-07', volatility: 1.2 },
  ];

  test.each([
    'Month,Implied volatility\n2027-06,45.5%\n2027-07,120%',
    'Jul 27\t1.2\nJun 27\t45.5',
    'Monat;Vola\n01.06.2027;45,5 %\n01.07.2027;120,0 %',
    'Contract,Expiry,Settle,Volume,ATM vol\nNGM27,2027-05-25,2.9,1200,0.455\nNGN27,2027-06-25,3.1,800,1.2',
    'Month,Bid vol,Mid vol,Ask vol\n6/1/2027,44,45.5,47\n7/1/2027,118,120,122',
    'Jun-27,Jul-27\n45.5%,120%',
  ])('is read: %j', (text) => {
    expect(readVolatilities(text)).toMatchObject({ days: [{ tradeDate: undefined, months }], warnings: [] });
  });

  test('may have trade dates, strips and gaps', () => {
    const rows = ['2027-03-16,Q3 27,50', '2027-03-16,Aug 27,55', '2027-03-15,Jun 27,40', '2027-03-15,Jul 27,n/a'];
    const { days, warnings } = readVolatilities(['Trade date,Month,Vol', ...rows].join('\n'));
    expect(days.map(({ tradeDate, months }) => [tradeDate, ...months.map(({ volatility }) => volatility)])).toEqual([
      ['2027-03-15', 0.4],
      ['2027-03-16', 0.5, 0.55, 0.5],
    ]);
    expect(warnings).toEqual(['Row 5 is left out: it has no volatility.']);
  });

  test.each([
    ['Month,Vol\nJun 27,-45', /Row 2 has "-45". A volatility must be from 1%/],
    ['Month,Vol\nJun 27,45\nJul 27,high', /Row 3 has "high"/],
    ['Month,Vol\nJun 27,45\nJun 27,46', /Rows 2 and 3 give 2027-06 different/],
    ['Month,Settlement price\nJun 27,2.9', /No column holds volatilities/],
    ['Month,Call vol,Put vol\nJun 27,45,47', /Several columns.*"Call vol", "Put vol"/],
    ['Date,Month,Vol\n03/04/2027,Jun 27,45', /day first or month first/],
    ['hello', /No volatilities were found/],
  ])('is refused: %j', (text, message) => {
    expect(() => readVolatilities(text)).toThrow(message);
  });
});
