/** Names what has changed in the facts of a close since it was reported. */
import { toDay } from '../case/days';
import { figure } from '../case/problem';
import { same } from '../case/same';
import type { Case, Flow, Hedge } from '../case/schema';
import { nominatedDays } from '../contracts/ledger';
import { listDays } from '../market/periods';

const MOST_NAMED = 4;

/** The keys under which two lists differ. */
function differing<Row>(was: Row[], is: Row[], keyOf: (row: Row) => string): { key: string; was: Row[]; is: Row[] }[] {
  const groups = new Map<string, { key: string; was: Row[]; is: Row[] }>();
  for (const [side, rows] of [
    ['was', was],
    ['is', is],
  ] as const) {
    for (const row of rows) {
      const key = keyOf(row);
      const group = groups.get(key) ?? { key, was: [], is: [] };
      group[side].push(row);
      groups.set(key, group);
    }
  }
  return [...groups.values()].filter((group) => !same(group.was, group.is));
}

function changed<Row extends Flow | Hedge>(what: string, { was, is }: { was: Row[]; is: Row[] }): string {
  const words = (rows: Row[]): string =>
    rows
      .map(({ volume, price }) => `${figure(volume)} at ${price === undefined ? 'the spot price' : figure(price)}`)
      .join(' and ');
  if (was.length === 0) return `${what} was added: ${words(is)}.`;
  if (is.length === 0) return `${what} was removed: ${words(was)}.`;
  return words(was) === words(is) ? `${what} was changed.` : `${what} changed from ${words(was)} to ${words(is)}.`;
}

function firstFew(changes: string[], what: string): string[] {
  const more = changes.length - MOST_NAMED;
  return more > 1
    ? [...changes.slice(0, MOST_NAMED), `${figure(more)} more ${what} were added, changed or removed.`]
    : changes;
}

function flowChanges(reported: Case, restated: Case): string[] {
  const flowsIn = (held: Case): Flow[] =>
    (held.ledger?.flows ?? []).filter(({ date }) => date <= nominatedDays(held).lastDay);
  const days = differing(flowsIn(reported), flowsIn(restated), ({ date }) => date);
  return firstFew(
    days.map((day) => changed(`The flow of ${day.key}`, day)),
    'flows',
  );
}

function dealChanges(reported: Case, restated: Case): string[] {
  const hedgesIn = ({ ledger, valuationDate }: Case): Hedge[] =>
    (ledger?.hedges ?? []).filter(({ tradeDate }) => tradeDate <= valuationDate);
  const deals = differing(
    hedgesIn(reported),
    hedgesIn(restated),
    ({ id, period, tradeDate }) => `The deal ${id ? `${id} ` : ''}of ${tradeDate} in ${period}`,
  );
  return firstFew(
    deals.map((deal) => changed(deal.key, deal)),
    'deals',
  );
}

function priceChanges(reported: Case, restated: Case): (string | false)[] {
  const cases = [reported, restated];
  const [wasDated, isDated] = cases.map(({ market }) => market.openFrom !== undefined);
  if (wasDated !== isDated) return ['The hub’s spot prices are now read by the gas days that they are for.'];
  const [was, is] = cases.map(({ ledger, market, contract }) => {
    const fixings = contract.type === 'asian' ? (contract.fixings ?? []) : [];
    const all = [
      ...(ledger?.spotPrices ?? []),
      ...(market.days ?? []).filter(({ estimated }) => !estimated),
      ...fixings,
    ];
    return [...new Map(all.map(({ date, price }) => [date, { date, price }])).values()];
  });
  const days = differing(was, is, ({ date }) => date).map(({ key }) => toDay(key));
  return [
    days.length > 0 && `The spot price for ${listDays(days)} was added, changed or removed.`,
    !same(reported.market.curve.quotes, restated.market.curve.quotes) &&
      `The forward prices of ${reported.valuationDate} were changed.`,
    !same(reported.ledger?.finalSettlements, restated.ledger?.finalSettlements) &&
      'A final settlement price was added or changed.',
    !same(nominatedDays(reported), nominatedDays(restated)) && 'The hub’s calendar was changed.',
  ];
}

export function changesBetween(reported: Case, restated: Case): string[] {
  const [was, is] = [reported, restated].map(({ contract, ledger = {} }) => ({
    // Fixings are prices.
    terms: [
      {
        ...contract,
        fixings: undefined,
        ...('index' in contract && { index: { ...contract.index, fixings: undefined } }),
      },
      ledger.earlierTerms,
    ],
    opening: [ledger.openingDate, ledger.openingPrice],
  }));
  const changes = [
    ...flowChanges(reported, restated),
    ...dealChanges(reported, restated),
    ...priceChanges(reported, restated),
    !same(was.terms, is.terms) && 'The terms were corrected, or amended from an earlier day.',
    !same(was.opening, is.opening) && 'The ledger’s opening day, or the cost of its opening gas, was changed.',
  ].filter((change) => change !== false);
  return changes.length > 0 ? changes : ['Past prices or fixings were changed.'];
}
