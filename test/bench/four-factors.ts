import { toDay, toIso } from '../../core/case/days';
import { parseCase } from '../../core/case/parse';
import { markCase } from '../../core/desk/mark';
import { hubRisk } from '../../core/desk/risk';
import { contextOn, example } from '../support/engine';
import { against, cavern, scratchFile } from './processes';
import { timed } from './stages';
import { digits, printTable, seconds, times, withError } from './table';

const [SEASONAL, RATCHETS] = ['four-factor-seasonal', 'four-factor-ratchets'];
const SHIFTS = [-0.25, -0.2, -0.15, -0.1, -0.05, 0.05, 0.1, 0.15, 0.2, 0.25];
const LONG_RUN_PATHS = '30000';
const percent = (share: number) => `${digits(100 * share, 2)}%`;

function commands(other: string | undefined) {
  const study = { format: 1, ladder: { shock: 'spreadShift', values: SHIFTS } };
  const ladder = [
    'value',
    `examples/${SEASONAL}.json`,
    '--scenarios',
    scratchFile('ladder.json', JSON.stringify(study)),
  ];
  const churn = ['value', 'examples/fast-churn.json', '--paths', '100000', '--levels', '101'];
  const runs = [
    ...[SEASONAL, RATCHETS].map((name) => ({ name, sides: against(other, ['value', `examples/${name}.json`], 5) })),
    { name: `Ten steps of \`spreadShift\` on ${SEASONAL}`, sides: against(other, ladder) },
    { name: 'fast-churn, 100,000 paths, 101 levels', sides: against(other, churn) },
  ];
  printTable(
    'Four factors, whole commands',
    ['Work', 'Value', 'Time', ...(other ? [other, 'Gain'] : [])],
    runs.map(({ name, sides: [ours, theirs] }) => [
      name,
      withError(ours.output),
      seconds(ours.seconds),
      ...(theirs ? [seconds(theirs.seconds), times(theirs.seconds / ours.seconds)] : []),
    ]),
  );

  const long = cavern([...ladder, '--paths', LONG_RUN_PATHS, '--seed', '2'], 1).output.ladder.outcomes;
  printTable(
    `That ladder against ${digits(Number(LONG_RUN_PATHS))} other paths`,
    ['Shift', 'Change', 'Long run', 'Off by'],
    runs[2].sides[0].output.ladder.outcomes.map((outcome, at) => [
      String(SHIFTS[at]),
      ...[outcome, long[at]].map(({ change, changeError }) => withError({ value: change, standardError: changeError })),
      percent(outcome.change / long[at].change - 1),
    ]),
  );
}

/** Twenty stores of different speeds on one hub, every other one ratcheted, each with a summer bought and a winter sold. */
function storesOn(day: number) {
  const hedges = [
    { tradeDate: '2027-03-19', period: 'Q2-27', volume: 700_000, price: 2.87 },
    { tradeDate: '2027-03-19', period: 'Q1-28', volume: -700_000, price: 3.17 },
  ];
  return Array.from({ length: 20 }, (_, at) => {
    const { contract, valuationDate, market, ...rest } = example(at % 2 ? RATCHETS : SEASONAL);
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
function book() {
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

export function fourFactors(other: string | undefined) {
  commands(other);
  book();
}
