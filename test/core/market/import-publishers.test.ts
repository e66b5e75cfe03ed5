/** Layouts in the manner of exchanges, price reporters and brokers. The numbers are invented. */
import { expect, it } from 'vitest';
import { importHistory } from '../../../core/market/import/history';
import { importPrices } from '../../../core/market/import/prices';
import { importQuotes } from '../../../core/market/import/quotes';
import { choicesOf, readCurve } from './support';

it.each([
  [
    'ICE’s cleared products, with a number in a product’s name',
    [
      'TRADE DATE|HUB|PRODUCT|STRIP|CONTRACT|CONTRACT TYPE|STRIKE|SETTLEMENT PRICE|NET CHANGE|EXPIRATION DATE|PRODUCT_ID',
      '3/15/2027|Henry|NG LD1 Futures|4/1/2027|H|F||3.110|0.02|3/29/2027|1',
      '3/15/2027|Henry|NG LD1 Futures|5/1/2027|H|F||3.160|0.02|4/28/2027|1',
      '3/15/2027|Henry|NG LD1 Futures|6/1/2027|H|F||3.280|0.02|5/26/2027|1',
      '3/15/2027|Waha|NG Basis LD1 for IF Futures|4/1/2027|WAH|F||-1.1|0.02|3/31/2027|2',
      '3/15/2027|Waha|NG Basis LD1 for IF Futures|5/1/2027|WAH|F||-1.2|0.02|4/30/2027|2',
    ],
    { filters: ['HUB=Henry'] },
    'Apr 27 3.11, May 27 3.16, Jun 27 3.28',
  ],
  [
    'CME’s quotes, which name each month twice',
    [
      'Month\tOptions\tChart\tLast\tChange\tPrior Settle\tOpen\tHigh\tLow\tVolume\tUpdated',
      'APR 2027 NGJ7\t\t\t3.112\t+0.021 (+0.68%)\t3.091\t3.1\t3.15\t3.05\t12,000\t15:59:58 CT 15 Mar 2027',
      'MAY 2027 NGK7\t\t\t3.160\t-0.004 (-0.13%)\t3.164\t3.1\t3.19\t3.10\t6,000\t15:59:50 CT 15 Mar 2027',
      'JUN 2027 NGM7\t\t\t-\t-\t3.280\t-\t-\t-\t0\t15:00:00 CT 15 Mar 2027',
    ],
    {},
    'Apr 27 3.112, May 27 3.16',
  ],
  [
    'a settlement date that is the expiry',
    [
      'Symbol,Name,Settlement Date,Last Price,Change,Volume',
      'NGJ27.NYM,Natural Gas Apr 27,2027-03-29,3.11,0.02,100',
      'NGK27.NYM,Natural Gas May 27,2027-04-28,3.16,0.02,100',
      'NGM27.NYM,Natural Gas Jun 27,2027-05-26,3.28,0.02,100',
    ],
    {},
    'Apr 27 3.11, May 27 3.16, Jun 27 3.28',
  ],
  [
    'EEX’s file of two hubs, each with its tenors',
    [
      '# Prices/Volumes of the EEX Natural Gas Futures',
      '# Data type(ST);Trading Date;Creation Time',
      '# Data type(PR);Product;Long Name;Maturity;Delivery Start;Delivery End;Open Price;Settlement Price;Unit of Prices;Lot Size;Traded Lots',
      'ST;2027-03-15;2027-03-15T19:00:00',
      'PR;G3BM;EEX TTF Natural Gas Month Futures;2027-04;2027-04-01;2027-04-30;30,0;30,100;EUR/MWh;720;50',
      'PR;G3BM;EEX TTF Natural Gas Month Futures;2027-05;2027-05-01;2027-05-31;;30,600;EUR/MWh;744;',
      'PR;G3BQ;EEX TTF Natural Gas Quarter Futures;2027-07;2027-07-01;2027-09-30;;31,000;EUR/MWh;2208;',
      'PR;G0BM;EEX THE Natural Gas Month Futures;2027-04;2027-04-01;2027-04-30;;31,100;EUR/MWh;720;',
      'PR;G0BM;EEX THE Natural Gas Month Futures;2027-05;2027-05-01;2027-05-31;;31,600;EUR/MWh;744;',
      'AL;9',
    ],
    { filters: ['Long Name=EEX TTF Natural Gas Futures'] },
    'Apr 27 30.1, May 27 30.6, Q3 27 31',
  ],
  [
    'EEX’s strips, coded by their first month',
    [
      'gv.pricesymbol,gv.displaydate,gv.expirationdate,tradedatetimegmt,gv.eexdeliverystart,ontradeprice,close',
      '/E.G3BMJ27,4/1/2027,3/30/2027,3/15/2027 12:00:00 PM,4/1/2027 6:00:00 AM,30.15,30.1',
      '/E.G3BMK27,5/1/2027,4/29/2027,3/15/2027 12:00:00 PM,5/1/2027 6:00:00 AM,,30.6',
      '/E.G3BQN27,7/1/2027,6/28/2027,3/15/2027 12:00:00 PM,7/1/2027 6:00:00 AM,,31.0',
      '/E.G3BYF28,1/1/2028,12/28/2027,3/15/2027 12:00:00 PM,1/1/2028 6:00:00 AM,,29.0',
    ],
    {},
    'Apr 27 30.1, May 27 30.6, Q3 27 31, Cal 28 29',
  ],
  [
    'Refinitiv’s strips, coded by their last month',
    ['RIC,Last', 'TFMBMJ7,30.1', 'TFMBMK7,30.6', 'TFMBQU7,31', 'TFMBYZ8,29'],
    { tradeDate: '2027-03-15' },
    'Apr 27 30.1, May 27 30.6, Q3 27 31, Cal 28 29',
  ],
  [
    'Refinitiv’s day-ahead beside its continuations',
    [
      'Timestamp,TRNLTTFD1,TRNLTTFMc1,TRNLTTFMc2,TRNLTTFQc1,TRNLTTFYc1',
      '2027-03-11,29.1,30.1,30.6,30.7,28',
      '2027-03-12,29.3,30.3,30.7,30.9,28.1',
      '2027-03-15,29.0,30.0,30.4,30.5,28.2',
    ],
    {},
    '2027-03-16 29, Apr 27 30, Q2 27 30.5, May 27 30.4, Cal 28 28.2',
  ],
  [
    'a product code for each tenor',
    [
      'Trading day;Product;Place of delivery;Area;First Day Delivery;Last Day Delivery;Daily Reference Price [EUR/MWh];Daily Volume Traded [MWh]',
      '15/03/2027;GWDES;PVB;ES;15/03/2027;15/03/2027;29.5;100',
      '15/03/2027;GDAES_D+1;PVB;ES;16/03/2027;16/03/2027;29.8;100',
      '15/03/2027;GBoMES;PVB;ES;17/03/2027;31/03/2027;29.9;100',
      '15/03/2027;GMAES;PVB;ES;01/04/2027;30/04/2027;30.1;100',
      '15/03/2027;GMES_M+2;PVB;ES;01/05/2027;31/05/2027;30.6;100',
      '15/03/2027;GQES_Q+1;PVB;ES;01/04/2027;30/06/2027;30.5;100',
      '16/03/2027;GWDES;PVB;ES;16/03/2027;16/03/2027;28.5;100',
      '16/03/2027;GDAES_D+1;PVB;ES;17/03/2027;17/03/2027;28.8;100',
      '16/03/2027;GBoMES;PVB;ES;18/03/2027;31/03/2027;28.9;100',
      '16/03/2027;GMAES;PVB;ES;01/04/2027;30/04/2027;29.1;100',
      '16/03/2027;GMES_M+2;PVB;ES;01/05/2027;31/05/2027;29.6;100',
      '16/03/2027;GQES_Q+1;PVB;ES;01/04/2027;30/06/2027;29.5;100',
    ],
    { filters: ['Product=*'] },
    '2027-03-16 28.5, 2027-03-17 28.8, 2027-03-18 to 2027-03-31 28.9, Apr 27 29.1, Q2 27 29.5, May 27 29.6',
  ],
  [
    'Argus’s numbered periods',
    [
      'Code,Description,Timing,Forward period,Forward year,Price type,Publication date,Value,Unit',
      'PA1,Natural gas TTF,month,4,2027,midpoint,15-Mar-2027,30.1,EUR/MWh',
      'PA1,Natural gas TTF,month,5,2027,midpoint,15-Mar-2027,30.6,EUR/MWh',
      'PA2,Natural gas TTF,quarter,3,2027,midpoint,15-Mar-2027,31.0,EUR/MWh',
      'PA3,Natural gas TTF,year,2028,2028,midpoint,15-Mar-2027,29.0,EUR/MWh',
    ],
    {},
    'Apr 27 30.1, May 27 30.6, Q3 27 31, Cal 28 29',
  ],
  [
    'the EIA’s API',
    [
      'period,duoarea,area-name,product,product-name,process,process-name,series,series-description,value,units',
      '2027-03-15,Y35NY,NEW YORK CITY,EPG0,Natural Gas,PE1,Future Contract 1,RNGC1,Natural Gas Futures Contract 1 (Dollars per Million Btu),3.11,$/MMBTU',
      '2027-03-15,Y35NY,NEW YORK CITY,EPG0,Natural Gas,PE2,Future Contract 2,RNGC2,Natural Gas Futures Contract 2 (Dollars per Million Btu),3.16,$/MMBTU',
      '2027-03-15,RGC,NA,EPG0,Natural Gas,PS0,Spot Price,RNGWHHD,Henry Hub Natural Gas Spot Price (Dollars per Million Btu),2.95,$/MMBTU',
      '2027-03-12,Y35NY,NEW YORK CITY,EPG0,Natural Gas,PE1,Future Contract 1,RNGC1,Natural Gas Futures Contract 1 (Dollars per Million Btu),3.09,$/MMBTU',
      '2027-03-12,Y35NY,NEW YORK CITY,EPG0,Natural Gas,PE2,Future Contract 2,RNGC2,Natural Gas Futures Contract 2 (Dollars per Million Btu),3.14,$/MMBTU',
      '2027-03-12,RGC,NA,EPG0,Natural Gas,PS0,Spot Price,RNGWHHD,Henry Hub Natural Gas Spot Price (Dollars per Million Btu),2.93,$/MMBTU',
    ],
    {},
    '2027-03-15 2.95, Apr 27 3.11, May 27 3.16',
  ],
  [
    'trade dates and expiries alone',
    [
      'date,expiry,settle',
      '2027-03-12,2027-03-29,3.09',
      '2027-03-12,2027-04-28,3.14',
      '2027-03-15,2027-03-29,3.11',
      '2027-03-15,2027-04-28,3.16',
    ],
    {},
    'Apr 27 3.11, May 27 3.16',
  ],
  [
    'a month’s letter and its year apart',
    ['TradeDate,Root,MonthCode,Year,Settle', '2027-03-15,NG,J,2027,3.11', '2027-03-15,NG,K,2027,3.16'],
    {},
    'Apr 27 3.11, May 27 3.16',
  ],
  [
    'the middle of a bid and an ask',
    [',TTF,,NBP,', ',Bid,Ask,Bid,Ask', 'Apr-27,30.0,30.2,77,77.4', 'May-27,30.5,30.7,78,78.4'],
    { column: 'Mid of Bid (D) and Ask (E)' },
    'Apr 27 77.2, May 27 78.2',
  ],
  [
    'GME’s names',
    [
      'Data;Prodotto;Prezzo di controllo',
      '15/03/2027;M-2027-04;30,1',
      '15/03/2027;M-2027-05;30,6',
      '15/03/2027;Q-2027-03;31,0',
      '15/03/2027;SS-2027;30,8',
      '15/03/2027;WS-2027/2028;33,0',
      '15/03/2027;CAL-2028;29,0',
      '15/03/2027;BoM-2027-03;29,9',
    ],
    {},
    '2027-03-16 to 2027-03-31 29.9, Apr 27 30.1, Summer 27 30.8, May 27 30.6, Q3 27 31, Winter 27 33, Cal 28 29',
  ],
  [
    'TGE’s names',
    [
      'Data;Kontrakt;Kurs rozliczeniowy (PLN/MWh)',
      '2027-03-15;GAS_BASE_M-04-27;130,1',
      '2027-03-15;GAS_BASE_Q-3-27;131,0',
      '2027-03-15;GAS_BASE_S-W-27;143,0',
      '2027-03-15;GAS_BASE_S-S-28;123,0',
      '2027-03-15;GAS_BASE_Y-28;129,0',
    ],
    {},
    'Apr 27 130.1, Q3 27 131, Winter 27 143, Cal 28 129, Summer 28 123',
  ],
  [
    'OMIP’s names',
    ['Contract name,Reference price (€/MWh)', 'FGE M Apr-27,30.1', 'FGE Q3-27,31', 'FGE Win-27,33', 'FGE YR-28,29'],
    {},
    'Apr 27 30.1, Q3 27 31, Winter 27 33, Cal 28 29',
  ],
  [
    'French',
    [
      'Échéance;Prix (€/MWh)',
      'avr.-27;30,1',
      'mai-27;30,6',
      'juin-27;31,2',
      'juil.-27;31,3',
      'août-27;31,4',
      'T4 2027;33',
      'Été 2028;28',
      'Hiver 2028;32',
    ],
    {},
    'Apr 27 30.1, May 27 30.6, Jun 27 31.2, Jul 27 31.3, Aug 27 31.4, Q4 27 33, Summer 28 28, Winter 28 32',
  ],
  [
    'a broker’s strips',
    ['Term,Mid', 'J27,3.11', 'JV27,3.3', 'XH28,4.0', 'X27-H28,4.01', 'Cal28,3.7', 'Bal27,3.5', 'Bal Cal 27,3.51'],
    { tradeDate: '2027-03-15' },
    '2027-03-16 to 2027-12-31 3.51, Apr 27 3.11, 2027-04-01 to 2027-10-31 3.3, 2027-11-01 to 2028-03-31 4.01, Cal 28 3.7',
  ],
  [
    'periods without their years',
    ['Product,Price', 'D.A,29.8', 'W/END,29.1', 'Wk12-27,29.5', 'Week 13,29.6', 'Apr,30.1', 'Q3,31', 'Win,33'],
    { tradeDate: '2027-03-15' },
    '2027-03-16 29.8, 2027-03-20 to 2027-03-21 29.1, 2027-03-22 to 2027-03-28 29.5, Apr 27 30.1, Q3 27 31, Winter 27 33',
  ],
  [
    'hubs and tenors joined by underscores',
    [
      'date,ttf_da,ttf_m1,ttf_m2,nbp_da,nbp_m1,nbp_m2',
      '2027-03-12,29,30.1,30.6,70,71,72',
      '2027-03-15,29.5,30.2,30.7,70.5,71.5,72.5',
    ],
    { filters: ['Product code=NBP'] },
    '2027-03-16 70.5, Apr 27 71.5, May 27 72.5',
  ],
  [
    'each nearby with its month beside it',
    [
      'Date,M1 contract,M1 price,M2 contract,M2 price',
      '2027-03-12,Apr-27,30.1,May-27,30.6',
      '2027-03-15,Apr-27,30.2,May-27,30.7',
    ],
    {},
    'Apr 27 30.2, May 27 30.7',
  ],
  [
    'months, quarters and years side by side',
    [
      'Month,Price,,Quarter,Price,,Year,Price',
      'Apr-27,30.1,,Q3-27,31,,Cal-28,29',
      'May-27,30.6,,Q4-27,33,,Cal-29,28',
      'Jun-27,31.2,,,,,,',
    ],
    {},
    'Apr 27 30.1, May 27 30.6, Jun 27 31.2, Q3 27 31, Q4 27 33, Cal 28 29, Cal 29 28',
  ],
  [
    'Unix times',
    [
      'timestamp,contract,price',
      '1805068800,Apr-27,30.1',
      '1805068800,May-27,30.6',
      '1804809600,Apr-27,30.3',
      '1804809600,May-27,30.7',
    ],
    {},
    'Apr 27 30.1, May 27 30.6',
  ],
  ['months with a day of 00', ['contract,price', '20270400,30.1', '20270500,30.6'], {}, 'Apr 27 30.1, May 27 30.6'],
  ['ICE’s symbols', ['Symbol,Price', 'TFM 27J-ICN,30', 'TFM 27K-ICN,31'], {}, 'Apr 27 30, May 27 31'],
  [
    'hours written with their ends',
    [
      'MTU (CET),Price [EUR/MWh]',
      '01.04.2027 00:00 - 01.04.2027 01:00,20',
      '01.04.2027 01:00 - 01.04.2027 02:00,30',
      '02.04.2027 00:00 - 02.04.2027 01:00,21',
      '02.04.2027 01:00 - 02.04.2027 02:00,31',
    ],
    {},
    '2027-04-01 25, 2027-04-02 26',
  ],
  [
    'a column for each hour',
    ['Delivery day,H1,H2,H3,H4', '2027-04-01,20,30,40,50', '2027-04-02,21,31,41,51'],
    {},
    '2027-04-01 35, 2027-04-02 36',
  ],
  [
    'hours before months',
    ['Delivery,Price', '2027-03-31 00:00,20', '2027-03-31 12:00,30', 'Apr 27,31'],
    {},
    '2027-03-31 25, Apr 27 31',
  ],
  [
    'nearbys without the first',
    ['Date,NG02,NG03,NG12', '2027-03-15,3,3.1,3.2'],
    {},
    'May 27 3, Jun 27 3.1, Mar 28 3.2',
  ],
  [
    'nearbys counted from 0',
    ['date,NG.c.0,NG.c.1,NG.c.2', '2027-03-15,3,3.1,3.2'],
    {},
    'Apr 27 3, May 27 3.1, Jun 27 3.2',
  ],
  [
    'a history filled with zeros',
    [
      'Date,Mar-27,Apr-27,May-27,Jun-27',
      '2027-02-22,3.0,3.09,3.14,0',
      '2027-03-12,0,3.09,3.14,0',
      '2027-03-15,0,3.11,3.16,3.28',
    ],
    {},
    'Apr 27 3.11, May 27 3.16, Jun 27 3.28',
  ],
])('reads %s', (_, lines, options, quotes) => expect(readCurve(lines.join('\n'), options)).toBe(quotes));

it.each([
  [
    'a week on each line',
    [
      'Week Of,Mon,Tue,Wed,Thu,Fri',
      '2027 Mar- 1 to Mar- 5,2.9,2.91,2.92,2.93,2.94',
      '2027 Mar- 8 to Mar-12,2.95,2.96,,2.98,2.99',
    ],
    9,
    { date: '2027-03-12', price: 2.99 },
  ],
  [
    'a year on each line',
    [
      'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec',
      '2024,3.1,1.7,1.5,1.6,2.1,2.5,2.0,2.0,2.3,2.2,2.1,3.0',
      '2025,4.1,4.2,4.1,3.4,3.1,3.0,3.2,2.9,3.0,3.2,3.8,4.2',
    ],
    24,
    { date: '2025-12-01', price: 4.2 },
  ],
  [
    'Unix times',
    ['time,open,high,low,close', '1804809600,3,3.1,2.9,3.09', '1805068800,3,3.1,2.9,3.11', '1805155200,3,3.1,2.9,3.12'],
    3,
    { date: '2027-03-16', price: 3.12 },
  ],
  [
    'the time before the year',
    ['Date,Value', 'Thu Mar 11 00:00:00 2027,30.1', 'Fri Mar 12 00:00:00 2027,30.3', 'Mon Mar 15 00:00:00 2027,30.0'],
    3,
    { date: '2027-03-15', price: 30 },
  ],
])('reads a history with %s', (_, lines, count, last) => {
  const { rows } = importHistory(lines.join('\n'));
  expect([rows.length, rows.at(-1)]).toEqual([count, last]);
});

it.each([
  [['Date,Price', '2027-03-29,3.11', '2027-04-28,3.16', '2027-05-26,3.28', '2027-06-28,3.4'], /expiries/],
  [['date,2027-03-29,2027-04-28,2027-05-26', '2027-03-12,30,31,32', '2027-03-15,30.1,31.1,32.1'], /expiries/],
  [['Date,Henry Hub Spot Price', '2027-03-10,3', '2027-03-11,3.1', '2027-03-12,3.2'], /is a price history/],
])('takes no other dates for delivery days: %j', (lines, cause) => {
  expect(() => importQuotes(lines.join('\n'))).toThrow(cause);
});

it('warns of a last trade date that is mostly blank', () => {
  const { warnings } = importQuotes(
    'Date,Apr-27,May-27,Jun-27\n2027-03-11,30,31,32\n2027-03-12,30,31,32\n2027-03-15,30.5,,',
  );
  expect(warnings).toEqual([expect.stringContaining('only 1 of the 3 contracts')]);
});

it('asks what past prices by delivery day are, before a hub takes them', () => {
  const source = 'Delivery date,Index\n2027-03-10,3\n2027-03-11,3.1\n2027-03-12,3.2';
  expect(choicesOf(importPrices(source, { asOf: '2027-03-20' }))).toEqual(['spot', 'curve']);
});

it('names the hub, and takes the day-ahead price for the spot price', () => {
  const { hub, rows } = importPrices('NBP close 15 March 2027\nPeriod,Price\nDay-ahead,76\nApr 27,77');
  expect([hub, rows[0].spot]).toEqual(['NBP', [{ date: '2027-03-15', price: 76, kind: 'day-ahead' }]]);
});

it.each([
  ['05/03/2027', {}, '2027-03-05'],
  ['03/05/2027', {}, '2027-03-05'],
  ['03/01/2027', {}, '2027-03-01'],
  ['03/02/2027', {}, undefined],
  ['03/02/2027', { tradeDate: '2027-02-03' }, '2027-02-03'],
])('reads a lone trade date of %s with %j as %s, and asks nothing', (date, options, tradeDate) => {
  const imported = importQuotes(`Trade date,Contract,Price\n${date},Apr27,30\n${date},May27,31`, options);
  expect([imported.rows.length, imported.tradeDate]).toEqual([2, tradeDate]);
});

it('asks about a lone trade date that a hub needs, and the contracts do not settle', () => {
  expect(choicesOf(importPrices('Trade date,Contract,Price\n03/02/2027,Apr27,30'))).toEqual(['dmy', 'mdy']);
});
