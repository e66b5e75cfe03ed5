/** Layouts after those of exchanges and vendors. The numbers are invented; 2027-03-15 is a Monday. */
import { describe, expect, it } from 'vitest';
import { importHistory } from '../../../core/market/import/history';
import { importPrices } from '../../../core/market/import/prices';
import { importQuotes } from '../../../core/market/import/quotes';
import { serial, workbook } from '../../support/workbook';
import { choicesOf, readCurve } from './support';

const MONTHS = 'Apr 27 30.1, May 27 30.6';
const MONDAY = { tradeDate: '2027-03-15' };

describe('the latest curve, and its trade date', () => {
  it.each(
    Object.entries({
      'ICE end of day':
        'TRADE DATE,HUB,PRODUCT,STRIP,CONTRACT,CONTRACT TYPE,STRIKE,SETTLEMENT PRICE,NET CHANGE,EXPIRATION DATE,PRODUCT_ID\n3/15/2027,TTF,Natural Gas Futures,4/1/2027,TFM,F,,30.1,0.2,3/30/2027,4331\n3/15/2027,TTF,Natural Gas Futures,5/1/2027,TFM,F,,30.6,0.1,4/29/2027,4331',
      'an ICE screen, with the time of each last trade':
        'Contract,Last,Time(GMT),% Change,Volume\nApr27,30.1,3/15/2027 4:59 PM,1.2,100\nMay27,30.6,3/12/2027 2:10 PM,0.3,20',
      'CME settlements':
        'Natural Gas Futures - Settlements\nTrade date: Monday 15 Mar 2027\nMONTH,OPEN,HIGH,LOW,LAST,CHANGE,SETTLE,EST. VOLUME,PRIOR DAY OI\nAPR 27,30,31B,29A,30.2,+.05,30.1,"1,200","9,000"\nMAY 27,30,31,29,30.5,UNCH,30.6,800,"7,000"\nTotal,,,,,,,"2,000","16,000"',
      'compact dates and months':
        'TradeDate,ContractMonth,Settle\n20270312,202704,29\n20270315,202704,30.1\n20270315,202705,30.6',
      Barchart:
        'Contract,Last,Change,Open,Volume,Time\n"TGY00 (Cash)",29s,0,29,0,03/15/27\n"TGJ27 (Apr \'27)",30.1s,0.1,30,5,03/15/27\n"TGK27 (May \'27)",30.6s,0.1,30,4,03/15/27\n"Downloaded from Barchart.com as of 03-15-2027 05:10pm CDT"',
      'Barchart during the day':
        'Contract,Last,Time\nTGJ27,30.1,13:29 CT\nTGK27,30.6,02/26/27\n"Downloaded from Barchart.com as of 03-15-2027 01:40pm CDT"',
      'Bloomberg generics, each with its own dates':
        'TZT1 Comdty,,,TZT2 Comdty,\nDate,PX_LAST,,Date,PX_LAST\n2027-03-11,29,,2027-03-12,29.7\n2027-03-12,29.5,,2027-03-15,30.6\n2027-03-15,30.1,,,',
      'Bloomberg tickers over fields':
        ',TZTJ7 Comdty,,TZTK7 Comdty,\nDates,PX_SETTLE,PX_VOLUME,PX_SETTLE,PX_VOLUME\n12/03/2027,29,100,29.5,50\n15/03/2027,30.1,120,30.6,60',
      'a Bloomberg contract table':
        'Ticker,Last Trade,Px Last,Date\nTZTJ7 Comdty,03/30/2027,30.1,03/15/2027\nTZTK7 Comdty,04/29/2027,30.6,03/15/2027',
      'Refinitiv continuations': 'Timestamp,TFMBMc1,TFMBMc2\n15-Mar-2027,30.1,30.6\n12-Mar-2027,29,29.5',
      'Refinitiv, long':
        'Instrument,Date,Settlement Price\nTFMBMc1,2027-03-12T00:00:00Z,29\nTFMBMc1,2027-03-15T00:00:00Z,30.1\nTFMBMc2,2027-03-15T00:00:00Z,30.6',
      'Argus timings':
        'Date,Description,Timing,Period,Mid\n15 Mar 2027,Natural gas TTF,Month 1,Apr 27,30.1\n15 Mar 2027,Natural gas TTF,Month 2,May 27,30.6',
      'places among the nearby futures':
        'date,nearby,price\n2027-03-12,1,29\n2027-03-12,2,29.5\n2027-03-15,1,30.1\n2027-03-15,2,30.6',
      'nearby symbols in a column': 'date,series,value\n2027-03-15,XG01,30.1\n2027-03-15,XG02,30.6\n2027-03-12,XG01,29',
      'bare numbers for headings': 'Date,1,2\n2027-03-12,29,29.5\n2027-03-15,30.1,30.6',
      'a column for each contract': 'Date,XGH27,XGJ27,XGK27\n2027-02-15,28,29,29.5\n2027-03-15,,30.1,30.6',
      'a dead contract carried down': 'Date,Feb-27,Apr-27,May-27\n2027-01-15,28,29,29.5\n2027-03-15,28,30.1,30.6',
      'months written as numbers across': 'Trade date,202704,202705\n2027-03-12,29,29.5\n2027-03-15,30.1,30.6',
      'a column for each trade date': 'Contract,12/03/2027,15/03/2027\nApr-27,29,30.1\nMay-27,29.5,30.6',
      'dates on both sides': 'Date,2027-04-01,2027-05-01\n2027-03-12,29,29.5\n2027-03-15,30.1,30.6',
      'the same, turned': 'Date,2027-03-12,2027-03-15\n2027-04-01,29,30.1\n2027-05-01,29.5,30.6',
      'two bare columns of dates':
        '2027-03-12,2027-04-01,29\n2027-03-12,2027-05-01,29.5\n2027-03-15,2027-04-01,30.1\n2027-03-15,2027-05-01,30.6',
      'a date and a delivery':
        'Date,Delivery,Price\n2027-03-12,2027-04-01,29\n2027-03-15,2027-04-01,30.1\n2027-03-15,2027-05-01,30.6',
      'a trade date written once':
        'Trade date,Contract,Price\n2027-03-12,Apr27,29\n,May27,29.5\n2027-03-15,Apr27,30.1\n,May27,30.6',
      'blocks under their dates':
        'Contract,Price\n2027-03-12,\nApr27,29\nMay27,29.5\n2027-03-15,\nApr27,30.1\nMay27,30.6',
      'several stamps a day':
        'Timestamp,Contract,Price\n2027-03-15 17:00,Apr27,30.1\n2027-03-15 09:00,Apr27,29\n2027-03-15 09:01,May27,30.6',
      'a date in the heading': 'Contract,Settle 15.03.2027\nApr27,30.1\nMay27,30.6',
      'month and year apart':
        'TRADEDATE,CONTRACT MONTH,CONTRACT YEAR,SETTLE\n03/15/2027,04,2027,30.1\n03/15/2027,05,2027,30.6',
      'names with underscores': 'as_of,instrument,px\n2027-03-15,GAS_NL_APR27,30.1\n2027-03-15,GAS_NL_MAY27,30.6',
      'rolling names': 'Date,TTF Front Month (EUR/MWh),TTF 2nd Month (EUR/MWh),Volume\n2027-03-15,30.1,30.6,5',
      'cells of a workbook': workbook({
        Notes: [['Made by the desk']],
        Prices: [
          ['Date', serial(46478, 'mmm-yy'), serial(46508, 'mmm-yy')],
          [serial(46458), 29, 29.5],
          [serial(46461), 30.1, 30.6],
        ],
      }),
    }),
  )('%s', (_, source) => {
    expect(readCurve(source)).toBe(MONTHS);
    expect(importQuotes(source).tradeDate).toBe('2027-03-15');
  });

  it.each(['ttf_2027-03-15.csv', 'TTF20270315.csv', 'curve 15.03.2027.xlsx', 'eod_15Mar27.csv', 'x_2027_03_15_v2.csv'])(
    'from the name %s',
    (fileName) => expect(readCurve('M+1,30.1\nM+2,30.6', { fileName })).toBe(MONTHS),
  );

  it('is the one asked for, and a missing one names its neighbours', () => {
    const source = 'Date,M1,M2\n2027-03-12,29,29.5\n2027-03-15,30.1,30.6\n2027-03-16,31,32';
    expect(readCurve(source, MONDAY)).toBe(MONTHS);
    expect(readCurve(source, { asOf: '2027-03-15' })).toBe(MONTHS);
    expect(() => readCurve(source, { tradeDate: '2027-03-14' })).toThrow(
      'nearest are 2027-03-16, 2027-03-15, 2027-03-12',
    );
  });
});

it.each([
  [
    'WD,28\nDA,29\nWeekend,27\nWDNW,29.5\nBOM,29.2\nM+1,30',
    MONDAY,
    '2027-03-15 28, 2027-03-16 29, 2027-03-17 to 2027-03-31 29.2, 2027-03-20 to 2027-03-21 27, 2027-03-22 to 2027-03-26 29.5, Apr 27 30',
  ],
  [
    "Period,Mid\nDay-ahead,29\nWeekend,27\nBalance of month,29.2\nApril '27,30",
    { tradeDate: '2027-03-19' },
    '2027-03-20 to 2027-03-21 27, 2027-03-22 29, 2027-03-23 to 2027-03-31 29.2, Apr 27 30',
  ],
  ['BalMo,29\nWeek+1,28', MONDAY, '2027-03-16 to 2027-03-31 29, 2027-03-22 to 2027-03-28 28'],
  [
    'Q+1,1\nQ+2,2\nSeason+1,3\nSeason+2,4\nCal+1,5\nGY+1,6',
    MONDAY,
    'Q2 27 1, Summer 27 3, Q3 27 2, Winter 27 4, GY 27 6, Cal 28 5',
  ],
  ['Date,M1,Q1,Q2,Y1\n2027-04-15,1,2,3,4', {}, 'May 27 1, Q3 27 2, Q4 27 3, Cal 28 4'],
  ['Date,Q+1\n2027-03-31,30', { roll: 'ice' }, 'Q3 27 30'],
  ['Date,Q+1\n2027-04-30,30', {}, 'Q3 27 30'],
  ['Date,M+1\n2027-04-30,30', {}, 'nymex or ice or month-end'],
  ['TTF Day Ahead,29\nTTF Month Apr 27,30\nTTF Quarter Q3 27,31', MONDAY, '2027-03-16 29, Apr 27 30, Q3 27 31'],
  [
    'Handelstag;Produkt;Lieferperiode;Abrechnungspreis\n15.03.2027;G3BM;202704;30,1\n15.03.2027;G3BQ;202704;30,5\n15.03.2027;G3BY;202801;28',
    {},
    'Apr 27 30.1, Q2 27 30.5, Cal 28 28',
  ],
  [
    'Product,Delivery start,Price\nDay,2027-04-01,29\nWeekend,2027-04-03,27\nMonth,2027-05-01,30',
    {},
    '2027-04-01 29, 2027-04-03 to 2027-04-04 27, May 27 30',
  ],
  ['XGZ9,30\nXGF0,31', { tradeDate: '2029-11-15' }, 'Dec 29 30, Jan 30 31'],
  ['Date,XGF1,XGG1\n2020-12-01,30,31', {}, 'Jan 21 30, Feb 21 31'],
  ['NGJAN27,30\nFeb27,31', {}, 'Feb 27 31'],
  ['Date,Month,Price\n2027-04-02,Apr-27,30\n2027-04-03,Apr-27,31', {}, '2027-04-02 30, 2027-04-03 31'],
  [
    'Date,Hour,Price\n2027-04-02,1,10\n2027-04-02,24,20\n2027-04-03,1,30\n2027-04-03,24,50',
    {},
    '2027-04-02 15, 2027-04-03 40',
  ],
  [
    'Start,End,Price\n2027-04-02 06:00,2027-04-02 18:00,10\n2027-04-02 18:00,2027-04-03 05:00,20\n2027-04-03 05:00,2027-04-03 06:00,30\n2027-04-03 06:00,2027-04-04 05:00,40\n2027-04-04 04:00,2027-04-04 05:00,40\n2027-04-04 05:00,2027-04-04 06:00,40',
    {},
    '2027-04-02 20, 2027-04-03 40',
  ],
  ['Date,NG01,NG02,CL01,CL02\n2027-03-15,3.1,3.2,70,71', {}, 'Product code=NG or Product code=CL'],
  ['Date,NG01,NG02,CL01,CL02\n2027-03-15,3.1,3.2,70,71', { filters: ['Product code=NG'] }, 'Apr 27 3.1, May 27 3.2'],
  [',TTF,,NBP,\nDate,M1,M2,M1,M2\n2027-03-15,30.1,30.6,80,81', {}, 'Product code=TTF or Product code=NBP'],
  ['Date,M+1 Bid,M+1 Offer\n2027-03-15,30,31', {}, 'Contract=Bid or Contract=Offer'],
  ['Date,M1 Open,M1 Settle,M1 Volume,M2 Open,M2 Settle,M2 Volume\n2027-03-15,29,30.1,5,29,30.6,7', {}, MONTHS],
  ['Month,TTF,Month,NBP\nApr27,30.1,May27,80\nMay27,30.6,,', { column: 'TTF' }, MONTHS],
  ['Contract,Unit,Price\nApr27,EUR/MWh,30\nMay27,p/th,80', {}, 'Unit=EUR/MWh or Unit=p/th'],
])('reads %j with %j', (source, options, quotes) => expect(readCurve(source, options)).toBe(quotes));

it.each([
  ['Trade date,Settle\n2027-03-12,30\n2027-03-15,31', /is a price history/],
  [
    'Date,Spot price\n' + [1, 2, 3, 4, 5, 8, 9, 10, 11, 12].map((day) => `${day} Mar 2027,30`).join('\n'),
    /is a price history/,
  ],
  [
    'Trade date,Delivery date,Price\n2027-03-15,2027-03-16,30\n2027-03-16,2027-03-17,31\n2027-03-17,2027-03-18,32',
    /is a price history/,
  ],
  ['Expiry,Settle\n2027-03-30,30\n2027-04-29,31', /"Expiry" holds expiries/],
  ['DA,29\nM+1,30', /need a trade date/],
  [
    workbook({
      A: [
        ['Apr27', { t: 'n', f: '30+1' }],
        ['May27', { t: 'n', f: '30+2' }],
      ],
    }),
    /2 formulas that were never calculated/,
  ],
  [
    workbook({
      A: [
        ['Apr27', { t: 'n', f: '30+1', v: 0 }],
        ['May27', { t: 'n', f: '30+2', v: 0 }],
      ],
    }),
    /never calculated/,
  ],
])('refuses a curve and says why (%#)', (source, cause) => expect(() => importQuotes(source)).toThrow(cause));

it('warns of prompt products that it cannot date', () => {
  const { rows, warnings } = importQuotes('DA,29\nApr27,30');
  expect([rows.length, warnings]).toEqual([1, [expect.stringContaining('need a trade date')]]);
});

it.each([
  ['Month,Price\nApr27,30', undefined, undefined],
  ['Hub,Month,Price,Volume (MWh),Value (EUR)\nTTF,Apr27,30,5,150', undefined, undefined],
  ['Month,Price (€/MWh)\nApr27,30', 'EUR', 'MWh'],
  ['Month,price_usd_per_mmbtu\nApr27,3', 'USD', 'MMBtu'],
  ['Month,NBP p/th\nApr27,80', 'GBp', 'therm'],
  ['Prices in pence per therm\nMonth,Price\nApr27,80', 'GBp', 'therm'],
  ['Month,Price\nApr27,80\nAll prices in GBp/therm', 'GBp', 'therm'],
  ['Month,Price [GBP/MMBtu]\nApr27,8', 'GBP', 'MMBtu'],
  ['Month,Price\nApr27,$3.10', 'USD', undefined],
  ['Month,Price\nApr27,80.5p', 'GBp', undefined],
  ['Month,AECO C$/GJ\nApr27,2', 'CAD', 'GJ'],
  ['Monat;Preis in ct/kWh\nApr27;3,1', 'EURct', 'kWh'],
  ['Month,Price,Currency,UOM\nApr27,30,EUR,MWh', 'EUR', 'MWh'],
  ['Month,Price\n,USD/MMBtu\nApr27,3', 'USD', 'MMBtu'],
  ['Contract,Price\nNGJ27,3', 'USD', 'MMBtu'],
  ['Contract,Price\nNGX1J27,3\nApr27,3', undefined, undefined],
  ['Date,M+1 (p/therm),M+2 (p/therm)\n2027-03-15,80,81', 'GBp', 'therm'],
  ['TTF in EUR/MWh and NBP in p/th\nMonth,Price\nApr27,30', undefined, undefined],
  [workbook({ 'NBP pence per therm': [['Apr27', 80]] }), 'GBp', 'therm'],
  [workbook({ A: [['Apr27', serial(30, '0.00 "€/MWh"')]] }), 'EUR', 'MWh'],
])('finds the currency and unit of %j', (source, currency, unit) => {
  const imported = importQuotes(source);
  expect([imported.rows.length > 0, imported.currency, imported.unit]).toEqual([true, currency, unit]);
});

describe('spot prices', () => {
  const PRICES = [
    { date: '2027-03-12', price: 28 },
    { date: '2027-03-15', price: 29 },
  ];

  it.each([
    'Date,Day-ahead,M+1,M+2\n2027-03-12,28,30,31\n2027-03-15,29,30,31',
    'Date,Contract,Price\n2027-03-12,DA,28\n2027-03-12,M+1,30\n2027-03-15,DA,29\n2027-03-15,M+1,31',
    'Date,Time,Close\n2027-03-12,4:00 PM,28\n2027-03-12,11:00 AM,27\n2027-03-15,9:00 AM,29',
    workbook({
      A: [
        [serial(46458.75), 28],
        [serial(46458.25), 27],
        [serial(46461.5), 29],
      ],
    }),
  ])('are found in %j', (source) => expect(importHistory(source)).toMatchObject({ rows: PRICES, warnings: [] }));

  it.each([
    'Date,TTF front month\n2027-03-12,28\n2027-03-15,29',
    'Date,NG1 Comdty\n2027-03-12,28\n2027-03-15,29',
    'Date,Natural Gas Futures Contract 1\n2027-03-12,28\n2027-03-15,29',
    'Date,Symbol,Close\n2027-03-12,NGJ27,28\n2027-03-15,NGJ27,29',
    'Date,Open,Close,Volume\n2027-03-12,27,28,5\n2027-03-15,28,29,6',
  ])('are doubted in %j', (source) => {
    expect(importHistory(source)).toMatchObject({ rows: PRICES, warnings: [expect.stringContaining('front-month')] });
  });

  it('come to a hub beside the futures of the same file', () => {
    const book = workbook({
      Spot: [
        ['Date', 'Price'],
        ['2027-03-12', 28],
        ['2027-03-15', 29],
      ],
      Futures: [
        ['Date', 'Contract 1', 'Contract 2'],
        ['2027-03-12', 30, 31],
        ['2027-03-15', 30.5, 31.5],
      ],
    });
    for (const source of [book, 'Date,Spot,M1,M2\n2027-03-12,28,30,31\n2027-03-15,29,30.5,31.5']) {
      const [{ spot, curves }] = importPrices(source).rows;
      expect([spot, curves.map(({ quotes }) => quotes.at(-1)[2])]).toMatchObject([PRICES, [31, 31.5]]);
    }
  });

  it('are told from a daily curve by the user, where the file cannot', () => {
    const source = 'Date,Price\n2027-03-12,28\n2027-03-15,29';
    expect(choicesOf(importPrices(source, { asOf: '2027-03-15' }))).toEqual(['spot', 'curve']);
    expect(importPrices(source, { contents: 'spot' }).rows).toEqual([{ spot: PRICES, curves: [] }]);
    expect(importPrices(source.replace('Date', 'Trade date')).rows).toEqual([{ spot: PRICES, curves: [] }]);
  });
});
