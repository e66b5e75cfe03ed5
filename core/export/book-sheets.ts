/** The workbook of a close: the report, and the ledgers behind it. */
import type { Deal } from '../desk/blotter/entries';
import type { Nomination } from '../desk/close/nominations';
import { CAUSE_WORDS, type ProfitByCause } from '../desk/profit';
import type {
  AdvisedTrade,
  BookHistory,
  BookReport,
  ContractClose,
  HubClose,
  PositionRow,
  ProfitDay,
  Profits,
  Risk,
} from '../desk/close/report';
import { flowWords, STATE_WORDS } from '../desk/close/report';
import { VALUE_WORDS, type ValueParts } from '../desk/close/value-parts';
import { CASH_WORDS, type CashKind } from '../contracts/ledger/cash';
import type { Column } from './columns';
import { tableRows, type Entry } from './spreadsheet';

export interface BookFacts {
  history: BookHistory;
  /** Up to the close. A flow that was recorded without a price has its gas day's. */
  flows: { contractId: number; flow: Omit<Nomination, 'price'> & { price?: number } }[];
  deals: Deal[];
}

const DATED = ['Trade date', 'Since', 'Gas day', 'First gas day', 'Last gas day'];

function sheet<Row>(rows: Row[], columns: Record<string, Column<Row>['value']>): Entry[][] {
  return tableRows(
    Object.entries(columns).map(([label, value]) => ({ label, value })),
    rows,
    ...DATED,
  );
}

/** A column for each key of a table of words. */
function columnsOf<Row, Key extends string>(
  words: Record<Key, { label: string }>,
  figures: (row: Row) => Record<Key, number>,
): Record<string, Column<Row>['value']> {
  return Object.fromEntries(
    (Object.keys(words) as Key[]).map((key) => [words[key].label, (row: Row) => figures(row)[key]]),
  );
}

type MoneyRow = Profits & Pick<ContractClose, 'name' | 'currency'> & Partial<ContractClose>;

function moneySheets({ contracts, totals }: BookReport): Record<string, Entry[][]> {
  const rows: MoneyRow[] = [...contracts, ...totals.map((total) => ({ ...total, name: `Total in ${total.currency}` }))];
  const named = { Contract: ({ name }: MoneyRow) => name, Currency: ({ currency }: MoneyRow) => currency };
  const causes = (profitOf: (row: MoneyRow) => ProfitByCause): Record<string, Column<MoneyRow>['value']> => ({
    ...columnsOf(CAUSE_WORDS, profitOf),
    Total: (row) => profitOf(row).total,
  });
  return {
    'P&L': sheet(rows, {
      ...{ ...named, Since: ({ since }) => since, 'Trade date': ({ tradeDate }) => tradeDate },
      ...causes(({ profit }) => profit),
      ...{
        'Month to date': (row) => row.monthToDate.total,
        'Year to date': (row) => row.yearToDate.total,
        'Since start': ({ total }) => total,
      },
    }),
    'Month to date': sheet(rows, { ...named, ...causes(({ monthToDate }) => monthToDate) }),
    'Year to date': sheet(rows, { ...named, ...causes(({ yearToDate }) => yearToDate) }),
    'Since start': sheet(rows, { ...named, ...causes(({ sinceStart }) => sinceStart) }),
    Values: sheet(rows, {
      ...named,
      ...columnsOf<MoneyRow, keyof ValueParts>(VALUE_WORDS, ({ values }) => values),
      ...{
        'Standard error': ({ standardError }) => standardError,
        'In store or taken': ({ stock }) => stock,
        Unit: ({ unit }) => unit,
      },
    }),
    Cash: sheet(rows, { ...named, ...columnsOf<MoneyRow, CashKind>(CASH_WORDS, ({ earned }) => earned) }),
  };
}

type OnHub<Row> = Row & { hub?: HubClose };

const HUB = { Hub: ({ hub }: OnHub<object>) => hub?.name };
const UNITS = { Unit: ({ hub }: OnHub<object>) => hub?.unit, Currency: ({ hub }: OnHub<object>) => hub?.currency };
const DAYS = {
  'First gas day': ({ firstDay }: { firstDay?: string }) => firstDay,
  'Last gas day': ({ lastDay }: { lastDay?: string }) => lastDay,
};

function hubSheets({ hubs, totals }: BookReport): Record<string, Entry[][]> {
  const trades = (key: 'trades' | 'intrinsicTrades'): Entry[][] =>
    sheet<OnHub<AdvisedTrade>>(
      hubs.flatMap((hub) => hub[key].map((trade) => ({ ...trade, hub }))),
      {
        ...{ ...HUB, Product: ({ label }) => label, ...DAYS, Side: ({ volume }) => (volume > 0 ? 'Buy' : 'Sell') },
        ...{ Lots: ({ lots }) => lots, Volume: ({ volume }) => volume, Price: ({ price }) => price, ...UNITS },
      },
    );
  const risks = [...hubs, ...totals.map((total) => ({ ...total, name: `Total in ${total.currency}` }))];
  return {
    Position: sheet<OnHub<PositionRow>>(
      hubs.flatMap((hub) => hub.positions.map((row) => ({ ...row, hub }))),
      {
        ...{
          ...HUB,
          Period: ({ label }) => label,
          ...DAYS,
          Exposure: ({ exposure }) => exposure,
          Held: ({ held }) => held,
          Net: ({ net }) => net,
        },
        ...{
          'Exposure in lots': ({ lots }) => lots?.exposure,
          'Held in lots': ({ lots }) => lots?.held,
          'Net in lots': ({ lots }) => lots?.net,
        },
        ...{
          Price: ({ price }) => price,
          ...UNITS,
          State: ({ state, estimated }) => STATE_WORDS[state] + (estimated ? '; estimated price' : ''),
        },
      },
    ),
    Trades: trades('trades'),
    'Intrinsic trades': trades('intrinsicTrades'),
    'Value at risk': sheet<Risk & Pick<HubClose, 'name' | 'currency' | 'riskLimit'>>(risks, {
      ...{ Hub: ({ name }) => name, Currency: ({ currency }) => currency },
      ...{
        'One day, 95%': ({ valueAtRisk }) => valueAtRisk?.['0.95'],
        'One day, 99%': ({ valueAtRisk }) => valueAtRisk?.['0.99'],
      },
      ...{ Limit: ({ riskLimit }) => riskLimit?.amount, 'Daily moves used': ({ moves }) => moves },
    }),
  };
}

export function bookSheets(report: BookReport, { history, flows, deals }: BookFacts): Record<string, Entry[][]> {
  const { contracts, hubs, warnings, notes } = report;
  type FlowRow = OnHub<BookFacts['flows'][number]['flow'] & { contract?: ContractClose }>;
  const flowRow = (contractId: number, flow: FlowRow): FlowRow => {
    const contract = contracts.find(({ id }) => id === contractId);
    return { ...flow, contract, hub: hubs.find(({ id }) => id === contract?.hubId) };
  };
  const flowSheet = (rows: FlowRow[]): Entry[][] =>
    sheet<FlowRow>(rows, {
      Contract: ({ contract }) => contract?.name,
      'Gas day': ({ date }) => date,
      Action: ({ contract, volume }) => flowWords(contract?.type, volume),
      Volume: ({ volume }) => volume,
      Price: ({ price }) => price,
      ...UNITS,
    });
  const blotter = deals.map((deal) => ({ ...deal, hub: hubs.find(({ id }) => id === deal.hubId) }));
  const days = history.currencies.flatMap(({ currency, days }) => days.map((day) => ({ ...day, currency })));
  const remarks = [
    ...warnings.map((text) => ({ kind: 'Warning', text })),
    ...notes.map((text) => ({ kind: 'Note', text })),
  ];
  const { 'P&L': profit, ...money } = moneySheets(report);
  return {
    'P&L': profit,
    'Warnings and notes': sheet(remarks, { Kind: ({ kind }) => kind, Text: ({ text }) => text }),
    Nominations: flowSheet(contracts.flatMap(({ id, nominations }) => nominations.map((flow) => flowRow(id, flow)))),
    ...hubSheets(report),
    ...money,
    'Daily P&L': sheet<ProfitDay & { currency: string }>(
      days.filter(({ date }) => date <= (report.tradeDate ?? '')),
      {
        ...{ 'Trade date': ({ date }) => date, Currency: ({ currency }) => currency },
        ...columnsOf<ProfitDay, keyof typeof CAUSE_WORDS>(CAUSE_WORDS, (day) => day.profit),
        ...{
          Total: (day) => day.profit.total,
          'Month to date': (day) => day.monthToDate,
          'Year to date': (day) => day.yearToDate,
          'Since start': (day) => day.sinceStart,
        },
      },
    ),
    Flows: flowSheet(flows.map(({ contractId, flow }) => flowRow(contractId, flow))),
    Blotter: sheet<OnHub<Deal>>(blotter, {
      ...{
        Id: ({ id }) => id,
        ...HUB,
        'Trade date': ({ tradeDate }) => tradeDate,
        Period: ({ period }) => period,
        ...DAYS,
      },
      ...{ Lots: ({ lots }) => lots, Volume: ({ volume }) => volume, Price: ({ price }) => price, ...UNITS },
      Settlement: ({ settlement }) => (settlement === 'final' ? 'Cash' : 'Physical'),
    }),
    'Deals by contract': sheet(
      deals.flatMap((deal) => deal.parts.map((part) => ({ ...deal, ...part }))),
      {
        ...{ Id: ({ id }) => id, Contract: ({ contract }) => contract, 'Trade date': ({ tradeDate }) => tradeDate },
        ...{ Period: ({ period }) => period, Volume: ({ volume }) => volume, Price: ({ price }) => price },
      },
    ),
  };
}
