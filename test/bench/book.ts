import { toDay, toIso } from '../../core/case/days';
import { parseCase } from '../../core/case/parse';
import { markCase } from '../../core/desk/mark';
import { hubRisk } from '../../core/desk/risk';
import { contextOn, example } from '../support/engine';
import { timed } from './stages';
import { printTable, seconds } from './table';

/** Twenty stores of different speeds on one hub, every other one ratcheted, each with a summer bought and a winter sold. */
function storesOn(day: number) {
  const hedges = [
    { tradeDate: '2027-03-19', period: 'Q2-27', volume: 700_000, price: 2.87 },
    { tradeDate: '2027-03-19', period: 'Q1-28', volume: -700_000, price: 3.17 },
  ];
  return Array.from({ length: 20 }, (_, at) => {
    const { contract, valuationDate, market, ...rest } = example(
      at % 2 ? 'four-factor-ratchets' : 'four-factor-seasonal',
    );
    const quotes = market.curve.quotes.map((quote, month) => ({ ...quote, price: quote.price + 0.002 * day * month }));
    return parseCase({
      ...rest,
      valuationDate: toIso(toDay(valuationDate) + day),
      market: { ...market, curve: { quotes } },
      contract: { ...contract, capacity: 700_000 + 37_000 * at },
      ledger: { hedges },
    });
  });
}

/** The jobs that the Book screen sends. The second morning also splits each contract's profit. */
export function book() {
  const context = contextOn();
  const [first, second] = [storesOn(0), storesOn(3)];
  let marks = [];
  const work = {
    'Values and hedges': () => (marks = first.map((held) => markCase({ case: held }, context).mark)),
    'The next morning, with the profit split': () =>
      second.map((held, at) => markCase({ case: held, previous: marks[at] }, context)),
    "The hub's cash-flow distribution": () => hubRisk({ cases: first, model: first[0].model }, context),
  };
  printTable(
    'A book of 20 four-factor storages',
    ['Work', 'Time'],
    Object.entries(work).map(([name, each]) => [name, seconds(timed(each, 1))]),
  );
}
