import { parseWith } from '../../core/case/parse';
import { counted, inputError } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { conventionsOf, hubOn, hubSchema, unitsOfHub, type Hub } from '../../core/desk/hub';
import { onMarket } from '../../core/desk/hub-proposal';
import { CALENDAR_WORDS } from '../../core/market/conventions/calendar';
import { ROLL_WORDS } from '../../core/market/conventions/expiries';
import { MARKET_NAMES, MARKETS, type MarketName } from '../../core/market/conventions/markets';
import { parseNumber } from '../../core/market/import/cells/numbers';
import type { SpotDating } from '../../core/market/prices';
import { DATING_WORDS } from '../../core/market/spot-dating';
import { conflict, describeDenomination } from '../../core/market/units';
import type { WorkspaceDocument } from '../../electron/workspace/documents';
import { percent, printResult } from '../print';
import { documentNamed, withWorkspace, type Ask, type WorkspaceFlags } from '../workspace';

export interface HubFlags extends WorkspaceFlags {
  market?: MarketName;
  interestRate?: string;
  spread?: string;
  holiday?: string[];
  spotDated?: SpotDating;
}

/** A bare rate above this was more likely meant in percent. */
const MOST_BARE_RATE = 0.25;

function numberOf(flag: string, text: string): number {
  const value = parseNumber(text, 'point');
  if (value === undefined) throw inputError(`${flag} is ${JSON.stringify(text)}, which is not a number.`, flag);
  return value;
}

function rateOf(text: string): number {
  const value = numberOf('--interest-rate', text.replace(/%$/, ''));
  if (text.endsWith('%')) return Number((value / 100).toPrecision(12));
  if (Math.abs(value) <= MOST_BARE_RATE) return value;
  throw inputError(`--interest-rate is ${text}, which would be ${percent(value)} a year. For percent, write ${text}%.`);
}

function withFlags(before: Hub, { market, interestRate, spread, holiday, spotDated }: HubFlags): Hub {
  if (market && conflict(MARKETS[market], unitsOfHub(before)) && market !== before.marketName) {
    const [theirs, ours] = [MARKETS[market], unitsOfHub(before)].map(describeDenomination);
    throw inputError(
      `--market is ${market}, which trades in ${theirs}, but this hub is in ${ours}. Add a hub of another name.`,
    );
  }
  const hub = structuredClone(market && market !== before.marketName ? onMarket(before, market) : before);
  const { shape } = hubSchema.shape.market;
  if (interestRate !== undefined)
    hub.market.interestRate = parseWith(shape.interestRate, rateOf(interestRate), ['--interest-rate']);
  if (spread !== undefined)
    hub.market.bidAskSpread = parseWith(shape.bidAskSpread, numberOf('--spread', spread), ['--spread']);
  const holidays = holiday?.map((day) => parseWith(isoDaySchema, day, ['--holiday']));
  if (holidays) hub.holidays = [...new Set([...(hub.holidays ?? []), ...holidays])].sort();
  return spotDated ? { ...hub, spotDated } : hub;
}

/** The question that an older version's hub leaves open, if it does. */
export async function datingWarning(ask: Ask, { id, name, body }: WorkspaceDocument<'hub'>): Promise<string[]> {
  const [{ undatedSpot }] = await ask('prices.summaries', { hubId: id });
  if (!undatedSpot || body.spotDated) return [];
  const { dated, reason } = await ask('hubs.guessDating', { hubId: id });
  return [
    `It is not known whether ${counted(undatedSpot, 'spot price')} of this hub are dated by trade date or by gas day, so each is used for its own date. ` +
      `They seem to be dated ${DATING_WORDS[dated].label.toLowerCase()}, because ${reason}. To confirm, run: cavern hub ${JSON.stringify(name)} --spot-dated ${dated}`,
  ];
}

async function savedHub(
  ask: Ask,
  name: string,
  flags: HubFlags,
): Promise<{ hub: WorkspaceDocument<'hub'>; done: string }> {
  const all = await ask('documents.all', {});
  if (!all.some((one) => one.kind === 'hub' && one.name.toLowerCase() === name.trim().toLowerCase())) {
    const choices = MARKET_NAMES.map((market) => `\n  --market ${market}`).join('');
    if (!flags.market)
      throw inputError(`There is no hub named ${JSON.stringify(name)} yet. To add it, give its market:${choices}`);
    return { hub: await ask('hubs.add', { name, body: withFlags(hubOn(flags.market), flags) }), done: 'added' };
  }
  const hub = await documentNamed(ask, 'hub', name);
  const body = withFlags(hub.body, flags);
  if (JSON.stringify(body) === JSON.stringify(hub.body)) return { hub, done: 'unchanged' };
  await ask('documents.put', { id: hub.id, kind: 'hub', name: hub.name, body });
  return { hub: { ...hub, body }, done: 'changed' };
}

export function setUpHub(name: string, flags: HubFlags): Promise<void> {
  const work = async (ask: Ask): Promise<void> => {
    const { hub, done } = await savedHub(ask, name, flags);
    const [prices] = await ask('prices.summaries', { hubId: hub.id });
    const [units, conventions, { marketName, market }] = [unitsOfHub(hub.body), conventionsOf(hub.body), hub.body];
    const { calendar, holidays, roll, lot, smallestTrade } = conventions;
    const notes =
      market.interestRate === undefined
        ? ['The hub has no interest rate, so nothing is discounted. Set one with --interest-rate.']
        : [];
    const warnings = await datingWarning(ask, hub);
    printResult(
      { name: hub.name, done, market: marketName, ...units, conventions, prices, warnings, notes },
      flags.json,
      () => [
        [
          `Hub ${JSON.stringify(hub.name)}: ${done}`,
          `Market: ${marketName ? MARKETS[marketName].name : 'none'}, in ${describeDenomination(units)}`,
          `Business days: ${[CALENDAR_WORDS[calendar], ...holidays].join(', less ')}`,
          `A month trades until ${ROLL_WORDS[roll]}`,
          lot &&
            `Lot: ${lot.size.toLocaleString('en-US')} ${units.unit} each ${lot.per === 'lot' ? 'month' : lot.per}; the smallest trade is ${counted(smallestTrade, 'lot')}`,
          `Prices: ${counted(prices.curves, 'curve')} and ${counted(prices.spotDays, 'day')} of spot prices`,
        ]
          .filter(Boolean)
          .join('\n'),
      ],
    );
  };
  return withWorkspace(flags, work, { create: flags.market !== undefined });
}
