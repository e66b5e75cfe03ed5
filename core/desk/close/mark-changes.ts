/** Names what has changed in the facts of a close since it was reported. */
import { toDay, toIso } from '../../case/days';
import { figure } from '../../case/problem';
import { same } from '../../case/same';
import type { Case, Flow, Hedge } from '../../case/schema';
import { nominatedDays } from '../../contracts/ledger';
import { listDays, parsePeriod } from '../../market/periods';
import { mean } from '../../math/statistics';
import { pricesBetween } from '../../scenarios/attribution-steps';

const MOST_NAMED = 4;
/** As a share of the price. The book offers prices to ten digits. */
const SAME_PRICE = 1e-9;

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

/** A deal that only got another id changes nothing, and nor does one added at the close's own price. */
function dealChanges(reported: Case, restated: Case): string[] {
  const [was, is] = [reported, restated].map(({ ledger, valuationDate }) =>
    (ledger?.hedges ?? []).filter(({ tradeDate }) => tradeDate <= valuationDate),
  );
  const termsOf = ({ tradeDate, period, volume, price, settlement = 'daily' }: Hedge): string =>
    [tradeDate, period, volume, price, settlement].join();
  const unlike = differing(was, is, termsOf).filter((group) => group.was.length !== group.is.length);
  const isAtMarket = ({ period, price }: Hedge): boolean => {
    const { firstDay = 0, lastDay = -1 } = parsePeriod(period) ?? {};
    const market = mean(pricesBetween(restated, toIso(firstDay), toIso(lastDay + 1)).map((day) => day.price));
    return Math.abs(price - market) < SAME_PRICE * Math.abs(market);
  };
  const deals = differing(
    unlike.flatMap((group) => group.was),
    unlike.flatMap((group) => group.is),
    ({ id, period, tradeDate }) => `The deal ${id ? `${id} ` : ''}of ${tradeDate} in ${period}`,
  ).filter((deal) => deal.was.length > 0 || !deal.is.every(isAtMarket));
  return firstFew(
    deals.map((deal) => changed(deal.key, deal)),
    'deals',
  );
}

/** Fixings are prices, and are left to those. */
function termChanges(reported: Case, restated: Case): string[] {
  const [was, is] = [reported, restated].map(({ contract }): Record<string, unknown> => ({
    ...contract,
    fixings: undefined,
    index: 'index' in contract && contract.index ? { ...contract.index, fixings: undefined } : undefined,
  }));
  const [before, after] = [reported, restated].map(({ ledger }) => ledger?.earlierTerms ?? []);
  const through = after.length > before.length ? after.at(-1)?.through : undefined;
  const how = through ? `amended from ${toIso(toDay(through) + 1)}` : 'corrected';
  const words = (value: unknown): string => (typeof value === 'number' ? figure(value) : String(value ?? 'none'));
  const keys = Object.keys({ ...was, ...is }).filter((key) => !same(was[key], is[key]));
  return keys.map((key) => {
    const name = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    const values = [was[key], is[key]].some((value) => typeof value === 'object')
      ? ''
      : `: it was ${words(was[key])}, and is ${words(is[key])}`;
    return `The term “${name}” was ${how}${values}.`;
  });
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
  const [was, is] = [reported, restated].map(({ ledger = {} }) => [ledger.openingDate, ledger.openingPrice]);
  const changes = [
    ...flowChanges(reported, restated),
    ...dealChanges(reported, restated),
    ...priceChanges(reported, restated),
    ...termChanges(reported, restated),
    !same(was, is) && 'The ledger’s opening day, or the cost of its opening gas, was changed.',
  ].filter((change) => change !== false);
  return changes.length > 0 ? changes : ['Past prices or fixings were changed.'];
}
