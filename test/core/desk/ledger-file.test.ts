import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readLedgerFile } from '../../../core/desk/ledger-file/read';
import { withLedgerAnswer } from '../../../core/desk/ledger-file/types';
import { MARKETS } from '../../../core/market/conventions/markets';

function read(list, text, options = {}, market = 'ttf') {
  const { name, currency, unit, conventions } = MARKETS[market];
  const target = {
    list,
    currency,
    unit,
    conventions,
    hub: name,
    contract: 'North',
    otherContracts: ['South'],
    size: 1e6,
    signed: true,
  };
  return readLedgerFile(text, target, options);
}

const openOf = ({ questions }) => questions.find(({ answer }) => answer === undefined);

/** The rows as `Jul 27 7440 @29.15`, or else the problem, or else the open question's option. */
function outcome(...file: Parameters<typeof read>): string {
  const found = read(...file);
  const rows = found.rows.map(({ date, period, volume, price, settlement }) =>
    [date ?? period, volume, price === undefined ? [] : `@${price}`, settlement ?? []].flat().join(' '),
  );
  return found.problem ?? (openOf(found) ? `? ${openOf(found).option}` : rows.join('; '));
}

const fault = (name: string) => readFileSync(`test/reference/faults/ledger/${name}.csv`, 'utf8');

describe('files that were once misread', () => {
  test.each([
    ['deals', 'side-heading', 'Jul 27 7440 @29.15; Q1 28 -10915 @34.5'],
    ['flows', 'flow-type', '2027-04-01 8000 @29.4; 2027-04-02 -5000 @31.1'],
    ['flows', 'plural-heading', '2027-04-01 8000 @29.4; 2027-04-02 -5000 @31.1'],
    ['deals', 'quantity-and-volume', 'Jul 27 22320 @29.15; Q1 28 -21830 @34.5'],
    ['deals', 'megawatts', 'Jul 27 22320 @29.15'],
    ['deals', 'lots', '? unit'],
    ['deals', 'summer-is-no-sum', 'Summer 27 43920 @29.15; Winter 27 -43920 @34.5; Summer 28 43920 @27.15'],
    ['deals', 'cancelled-and-other-hub', 'Jul 27 7440 @29.15'],
    ['deals', 'option', 'Jul 27 7440 @29.15'],
    ['deals', 'ends-at-six', 'Jul 27 7440 @29.15; Q1 28 -10915 @34.5'],
    ['deals', 'exchange-export', 'Jul 27 7440 @29.15; Q1 28 -10915 @34.5'],
    ['flows', 'allocation', '2027-04-01 8000; 2027-04-02 8000'],
    ['flows', 'idle-day', '2027-04-01 8000 @29.4; 2027-04-02 0'],
    ['flows', 'hourly', '2027-04-01 900 @29.4'],
  ])('%s in %s.csv', (list, name, right) => expect(outcome(list, fault(name))).toBe(right));

  test('lots are converted once the user says so', () => {
    expect(outcome('deals', fault('lots'), { unit: 'lots' })).toBe('Jul 27 7440 @29.15; Jan 28 -7440 @34.5');
  });

  test('a spread is refused, and each row that is left out is named', () => {
    expect(outcome('deals', fault('calendar-spread'))).toContain('two legs');
    expect(read('deals', fault('option')).warnings).toEqual([
      expect.stringMatching(/^Line 3 is left out. It is an option/),
    ]);
    expect(read('deals', fault('cancelled-and-other-hub')).warnings).toHaveLength(2);
  });
});

const DEAL = 'Trade date,Period,Side';
const [BUY, SELL] = ['2027-03-15,Jul 27,Buy', '2027-03-15,Oct 27,Sell'];

test.each([
  [
    'Trade date,Period,Way,Volume,Price\n2027-03-15,Jul 27,S,7440,29\n2027-03-15,Aug 27,B,744,29',
    'Jul 27 -7440 @29; Aug 27 744 @29',
  ],
  ['Trade date,Period,Way,Volume,Price\n2027-03-15,Jul 27,Pay,7440,29', '? roles'],
  ['Trade date,Period,BuySell,Volume,Price\n2027-03-15,Jul 27,S,7440,29', 'Jul 27 -7440 @29'],
  ['Trade date,Period,Buy/Sell,Volume,Price\n2027-03-15,Jul 27,-1,7440,29', 'Jul 27 -7440 @29'],
  ['Trade date,Period,Sign,Volume,Price\n2027-03-15,Jul 27,-,7440,29', 'Jul 27 -7440 @29'],
  [`${DEAL},Volume,Price,Type\n${BUY},7440,29,F\n${SELL},745,2,C`, '? meanings'],
  [`${DEAL},Volume,Price,Active\n${BUY},7440,29,N`, '? meanings'],
  ['Trade date,Period,Bought,Sold,Price\n2027-03-15,Jul 27,,7440,29', 'Jul 27 -7440 @29'],
  ['Handelstag;Produkt;Kauf/Verkauf;Menge (MW);Preis\n15.03.2027;Q4 27;Verkauf;2,5;31,25', 'Q4 27 -5522.5 @31.25'],
  [`${DEAL},Lots,Price\n${SELL},5,29`, 'Oct 27 -3725 @29'],
  [`${DEAL},Quantity,Price\n${BUY},5 MW,29\n${SELL},1490 MWh,29`, 'Jul 27 3720 @29; Oct 27 -1490 @29'],
  [`${DEAL},Quantity,Units,Total volume,Price\n${BUY},5,MW,3720,29`, 'Jul 27 3720 @29'],
  [`${DEAL},Daily quantity,UoM,Price\n${BUY},100,MWh,29`, 'Jul 27 3100 @29'],
  [`${DEAL},Volume (kWh),Price (ct/kWh)\n${BUY},744000,2.9`, 'Jul 27 744 @29'],
  [`${DEAL},Volume,Price\n${BUY},30,29`, '? unit'],
  [`${DEAL},Quantity,Price\n${BUY},5000,29`, '? unit'],
  [`${DEAL},Volume,Price\n${BUY},"7,440",29`, '? decimal'],
  [`${DEAL},Volume,Price,Settlement price,Fee\n${BUY},7440,29,31,0.01\nTotal,,,7440,,,`, 'Jul 27 7440 @29'],
  [`${DEAL},Volume,Price,Settlement\n${BUY},7440,29,Financial`, 'Jul 27 7440 @29 final'],
  [`${DEAL},Volume,Price,Cancelled\n${BUY},7440,29,N\n${SELL},745,29,Y`, 'Jul 27 7440 @29'],
  [`${DEAL},Volume,Price,Status\n${BUY},7440,29,Pending`, '? meanings'],
  [`${DEAL},Volume,Price,Type\n${BUY},7440,29,Future\n${SELL},745,2,Put`, 'Jul 27 7440 @29'],
  [`${DEAL},Volume,Price,Product\n${BUY},7440,29,TTF\n${SELL},745,90,German Power`, 'Jul 27 7440 @29'],
  [`${DEAL},Volume,Price,Hub\n${BUY},7440,29,TTF\n${SELL},745,29,Baumgarten`, '? meanings'],
  [`${DEAL},Volume,Price,Book\n${BUY},7440,29,North\n${SELL},745,29,South`, 'Jul 27 7440 @29'],
  [`${DEAL},Volume,Price,Account\n${BUY},7440,29,A1\n${SELL},745,29,A2`, '? filters'],
  [
    `${DEAL},Volume (MW),Price\n2027-03-25,DA,Buy,1,29\n2027-03-25,Weekend,Buy,1,28`,
    '2027-03-30 24 @29; 2027-03-26 to 2027-03-29 95 @28',
  ],
  ['Trade date,Contract,Side,Lots,Price\n2027-03-15,TTF Nov27-Mar28,Buy,1,33', '2027-11-01 to 2028-03-31 3647 @33'],
  ['Trade date,Month,Year,Side,Lots,Price\n2027-03-15,Jan,2028,Buy,1,33', 'Jan 28 744 @33'],
  ['Trade date,From,To,Volume,Price\n2027-03-15,2027-07-01,2027-08-01,-7440,29', 'Jul 27 -7440 @29'],
  [
    `Deal ID,${DEAL},Lots,Price\n7,${BUY},2,29\n7,${BUY},3,29\n7,${BUY},3,29\n7,${SELL},1,30`,
    'Jul 27 3720 @29; Oct 27 -745 @30',
  ],
])('deals: %j', (text, right) => expect(outcome('deals', text)).toBe(right));

test.each([
  [
    'Nominations\nPreis;Gastag;Menge (MWh)\n31,5;30.09.2027;1.000,5\n32,25;01.10.2027;-500',
    '2027-09-30 1000.5 @31.5; 2027-10-01 -500 @32.25',
  ],
  [
    'Day,Injected MWh,Withdrawn,Price\n,,MWh,€/MWh\n2027-04-01,5,,20\n2027-04-02,,-3,21\nTotal,5,3,',
    '2027-04-01 5 @20; 2027-04-02 -3 @21',
  ],
  ['All quantities in kWh\nGas day,Net withdrawal\n2027-04-01,-5000\n2027-04-02,-2000', '2027-04-01 5; 2027-04-02 2'],
  ['Gas day,Withdrawal (+) / Injection (-)\n2027-04-01,-5\n2027-04-02,2', '2027-04-01 5; 2027-04-02 -2'],
  ['Gas day,Nominated,Allocated,Fuel\n2027-04-01,10,9,1', '2027-04-01 9'],
  ['Gas day,Injection (MW)\n2027-10-29,10\n2027-10-30,10', '2027-10-29 240; 2027-10-30 250'],
  [
    'Time,Flow (MW),Price\n2027-04-02T03:00Z,10,20\n2027-04-02T03:30Z,30,24\n2027-04-02T04:00Z,8,20',
    '2027-04-01 20 @23; 2027-04-02 4 @20',
  ],
  ['Gas day,Time,Flow\n2027-04-01,06:00,1\n2027-04-01,05:00,2', '2027-04-01 3'],
  ['Date,Time,Flow\n2027-04-01,06:00,1\n2027-04-02,05:00,2', '2027-04-01 3'],
  ['Date,Hour,Flow\n2027-04-01,1,1\n2027-04-01,24,2', '? dates'],
  ['Gas day,Flow type,Volume\n2027-04-01,W,5', '? roles'],
  ['From,To,Flow (MW)\n2027-04-01 06:00,2027-04-01 12:00,10\n2027-04-01 12:00,2027-04-02 06:00,20', '2027-04-01 420'],
  ['Gas day,Entry,Exit\n2027-04-01,5,0', '? roles'],
  ['Gas day,Injection,Offloaded\n2027-04-01,5,3', '? roles'],
  ['Gas day,Direction,Volume\n2027-04-01,Entry,5', '? meanings'],
  ['Gas day,Volume\n2027-04-01,8000000', '? unit'],
  ['Gas day,Volume\n2027-04-01,8.000', '? decimal'],
  ['Gas day,Volume\n2027-04-01,5\n2027-04-01,6', '? repeatedDays'],
  ['Day,Volume,Price\n03/04/2027,5,20', '? dateOrder'],
])('flows: %j', (text, right) => expect(outcome('flows', text)).toBe(right));

test('other markets have their own lots, units and gas days', () => {
  const deal = (rest, market) => outcome('deals', `Trade date,Side,${rest}`, {}, market);
  expect(deal('Symbol,Contracts,Price\n2027-03-15,S,NGF28,3,4.125', 'henry-hub')).toBe('Jan 28 -30000 @4.125');
  expect(deal('Period,Dth/day,Price\n2027-03-15,B,Apr 27,5000,$3.10', 'henry-hub')).toBe('Apr 27 150000 @3.1');
  expect(deal('Period,Lots,Price (GBP/therm)\n2027-03-15,B,Apr 27,5,0.8', 'nbp')).toBe('Apr 27 150000 @80');
  expect(outcome('flows', 'Date,Flow\n2027-04-02 08:00,1\n2027-04-02 09:00,2', {}, 'henry-hub')).toBe(
    '2027-04-01 1; 2027-04-02 2',
  );
});

test.each([
  ['flows', 'Day,Volume,Price\n2027-04-01,5,20\n2027-04-02,five,20', 'On line 3, Volume is "five"'],
  ['flows', 'Day,Volume,Price\n2027-04-01,5,20\n2027-04-31,5,20', 'On line 3, Day is "2027-04-31"'],
  ['flows', 'Day,Volume,Price\n2027-04-01,5,000,20', 'more cells than there are headings'],
  ['flows', 'Day,Volume (Nm3),Price\n2027-04-01,5,20', 'cannot turn that into MWh'],
  ['flows', 'Day,Volume,Price (p/therm)\n2027-04-01,5,20', 'in GBp/therm, but the contract is in EUR/MWh'],
  ['flows', 'Day,Volume,Price,Currency\n2027-04-01,5,20,USD', 'in USD, but'],
  ['flows', 'Day,Side,Volume,Price\n2027-04-01,Buy,-5,20', 'its sign is unclear'],
  ['flows', 'Day,Volume,Stock\n2027-04-01,5,95\n2027-04-02,5,90', 'a fall from the day before'],
  ['flows', 'Date,Period,Volume,Price\n2027-04-01,May 27,5,20', 'a file of deals'],
  ['flows', 'Contract,Day,Volume\nSouth,2027-04-01,5', 'It is for "South"'],
  ['deals', `${DEAL},Volume,Price\n2027-04-30,2027-10-01,Buy,7440,20`, 'turned into a date'],
  ['deals', `${DEAL},Volume,Price\n2027-03-15,Jul27-Jan28,Buy,7440,-5`, 'a spread'],
  ['deals', `${DEAL},Volume,Price\n2027-03-15,Sum 27/Win 27,Buy,7440,5`, 'a spread'],
  ['deals', `${DEAL},Volume,Price\n2027-03-15,Jul 27,,7440,29`, 'has no sign'],
  ['deals', `${DEAL},Volume,Price\n${BUY},7440,`, 'a deal needs a price'],
  ['deals', `Broker,${DEAL},Lots,Price\nA,${BUY},1,29\nTotal Gas,15 Mrch,Jul 27,Buy,1,29`, 'a date is needed'],
  ['deals', 'Period,Volume,Price\nJul 27,7440,29', 'the trade date'],
])('%s that cannot be taken whole are refused: %j', (list, text, message) => {
  expect(read(list, text)).toMatchObject({ rows: [], problem: expect.stringContaining(message) });
});

test('volumes that may have lost their signs, and prices that are missing, are warned of', () => {
  expect(read('flows', 'Day,Volume,Price\n2027-04-01,5,20\n2027-04-02,5,#DIV/0!').warnings).toEqual([
    expect.stringContaining('None is negative'),
    expect.stringContaining('line 3'),
  ]);
});

test('the answers that a question offers lead on to the rows', () => {
  const text = 'Gas day,Entry,Exit\n2027-04-01,0,5\n2027-04-02,3,0';
  let options = {};
  for (const label of ['Volume out', 'Volume in']) {
    const { option, choices } = openOf(read('flows', text, options));
    options = withLedgerAnswer(options, option, choices.find((choice) => choice.label === label).value);
  }
  expect(outcome('flows', text, options)).toBe('2027-04-01 5; 2027-04-02 -3');
});
