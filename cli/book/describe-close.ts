/** The day's report, for a trader to read. */
import { dayWords, shortDayWords, spanWords } from '../../core/case/day-words';
import { CAUSE_WORDS } from '../../core/desk/profit';
import {
  flowWords,
  STATE_WORDS,
  type BookReport,
  type ContractClose,
  type CurrencyTotal,
  type HubClose,
  type Profits,
  type Risk,
} from '../../core/desk/close/report';
import { formatNumber, formatPrice, formatVolume } from '../../core/export/numbers';
import { table } from '../print';

const CAUSES = Object.keys(CAUSE_WORDS) as (keyof typeof CAUSE_WORDS)[];

/** Whole amounts, unless all are small. */
function moneyLike(amounts: number[]): (amount: number) => string {
  const decimals = amounts.some((amount) => Math.abs(amount) >= 1_000) ? 0 : 2;
  return (amount) => formatNumber(amount, decimals);
}

function titled(title: string, header: string[], rows: string[][], none: string): string {
  return `${title}\n${rows.length > 0 ? table([header, ...rows]) : none}`;
}

function profitTable(contracts: ContractClose[], total: CurrencyTotal): string {
  const money = moneyLike(contracts.flatMap((each) => [each.total, each.values.value]));
  const line = (
    name: string,
    since: string,
    { profit, monthToDate, yearToDate, total: sinceStart }: Profits,
  ): string[] => [
    ...[name, since],
    ...[...CAUSES.map((cause) => profit[cause]), profit.total, monthToDate.total, yearToDate.total, sinceStart].map(
      money,
    ),
  ];
  const header = [
    'Contract',
    'Since',
    ...CAUSES.map((cause) => CAUSE_WORDS[cause].label),
    'P&L',
    'Month to date',
    'Year to date',
    'Since start',
  ];
  const rows = contracts.map((each) => line(each.name, each.since ? shortDayWords(each.since) : 'first close', each));
  return titled(
    `P&L (${total.currency})`,
    header,
    contracts.length > 1 ? [...rows, line('Total', '', total)] : rows,
    '',
  );
}

function riskLine(what: string, currency: string, { valueAtRisk, moves }: Risk): string {
  if (!valueAtRisk) return `One-day value at risk${what}: not known, since there is too little price history.`;
  const money = moneyLike([valueAtRisk['0.99']]);
  return `One-day value at risk${what}: ${money(valueAtRisk['0.95'])} ${currency} at 95%, and ${money(valueAtRisk['0.99'])} at 99%, from ${moves} daily moves.`;
}

function describeHub(hub: HubClose, contracts: ContractClose[]): string[] {
  const { name, currency, unit, tradeDate, positions, trades } = hub;
  const price = `Price (${currency}/${unit})`;
  const nominations = contracts.flatMap(({ name: contract, type, recorded, nominations: advised }) =>
    [...recorded, ...advised].map((flow) => {
      const action = flowWords(type, flow.volume);
      return [
        contract,
        shortDayWords(flow.date),
        action,
        formatVolume(Math.abs(flow.volume)),
        formatPrice(flow.price),
        recorded.includes(flow) ? 'recorded' : 'to record',
      ];
    }),
  );
  const toDo = trades.map(({ label, volume, lots, price: mid, expires }) => [
    ...[label, volume > 0 ? 'Buy' : 'Sell', lots === null ? '' : formatNumber(Math.abs(lots), 0)],
    ...[formatVolume(Math.abs(volume)), formatPrice(mid), expires ? 'Last trading day' : ''],
  ]);
  const volume = moneyLike(positions.flatMap(({ exposure, held }) => [exposure, held]));
  const rows = positions.map((row) => [
    row.state === 'priced' ? spanWords(row) : row.label,
    ...[row.exposure, row.held, row.net].map(volume),
    ...[
      row.lots ? formatNumber(row.lots.net, 1) : '',
      formatPrice(row.price) + (row.estimated ? ' est.' : ''),
      row.state === 'tradable' ? '' : STATE_WORDS[row.state],
    ],
  ]);
  return [
    `== ${name}: prices of ${dayWords(tradeDate)}, for gas on ${spanWords(hub.package)}`,
    titled('Nominations', ['Contract', 'Gas day', 'Action', `Volume (${unit})`, price, ''], nominations, 'None.'),
    titled('Trades to do', ['Product', 'Side', 'Lots', `Volume (${unit})`, price, ''], toDo, 'None.'),
    titled(
      `Position (${unit}; positive is long)`,
      ['Period', 'Exposure', 'Held', 'Net', 'Net in lots', price, ''],
      rows,
      'None.',
    ),
    riskLine('', currency, hub),
  ];
}

export function describeClose({ tradeDate = '', contracts, hubs, totals, warnings, notes }: BookReport): string[] {
  const listed = (title: string, remarks: string[]): string[] =>
    remarks.length > 0 ? [[title, ...remarks.map((each) => `- ${each}`)].join('\n')] : [];
  const shared = totals.filter(({ currency }) => hubs.filter((hub) => hub.currency === currency).length > 1);
  return [
    `Close of ${dayWords(tradeDate)}`,
    ...listed('Warnings', warnings),
    ...totals.map((total) =>
      profitTable(
        contracts.filter(({ currency }) => currency === total.currency),
        total,
      ),
    ),
    ...hubs.flatMap((hub) =>
      describeHub(
        hub,
        contracts.filter(({ hubId }) => hubId === hub.id),
      ),
    ),
    ...shared.map((total) => riskLine(` of all hubs in ${total.currency}`, total.currency, total)),
    ...listed('Notes', notes),
  ];
}
