/** What adding one file to its hub would do, and what is still to be settled first. */
import { toDay, type IsoDay } from '../../case/days';
import { counted } from '../../case/problem';
import { businessDaysOf } from '../../market/conventions/markets';
import { periodNames } from '../../market/curve-remarks';
import { openQuestionOf } from '../../market/import/answers';
import { spotIsFutureWarning } from '../../market/import/signs';
import type { Imported, ImportOptions } from '../../market/import/types';
import {
  SPOT_DATINGS,
  type DatedCurve,
  type MarketHistory,
  type SpotDating,
  type SpotPrice,
} from '../../market/prices';
import { asSaid, DATING_WORDS, datedSpot, describeDating, inferDating, type Dating } from '../../market/spot-dating';
import { describeDenomination } from '../../market/units';
import { conventionsOf, type Hub } from '../hub';
import { additionWarnings, effectOf, scaled, type Effect } from '../hub-addition';
import type { PriceFile } from './choices';
import type { Destination } from './destination';

export interface ReadFile {
  file: PriceFile;
  /** Those given, and those remembered. */
  answers: ImportOptions;
  /** How many series of such a file were imported last time. */
  remembered: number;
  /** One of these two is there. */
  problem?: string;
  read?: { imported: Imported<MarketHistory>; destination: Destination };
}

/** What the hub has, and the import's other files for it. */
export interface Beside {
  held: MarketHistory;
  curves: DatedCurve[];
  latestTradeDate?: IsoDay;
  /** Those of all the import's files for the hub. */
  newTradeDates: IsoDay[];
  /** How the files that went to this hub before were dated, if all alike. */
  usualDating?: SpotDating;
}

/** The first thing that keeps a file from being added. */
export interface Obstacle {
  kind: 'problem' | 'question' | 'hub' | 'units' | 'convert' | 'contest';
  message: string;
}

/** A file as the user sees it before it is added. */
export interface Arrival extends Pick<ReadFile, 'answers' | 'remembered'> {
  account?: Imported<never>;
  destination?: Destination;
  /** In the file's own units. Of many curves, only the last is here. */
  prices?: { spot: SpotPrice[]; curves: number; firstTradeDate?: IsoDay; lastCurve?: DatedCurve };
  dated?: SpotDating;
  /** How many of the hub's prices would change. */
  replaced: number;
  /** Which new quotes would lose to older ones. */
  contest?: string;
  warnings: string[];
  obstacle?: Obstacle;
}

function datingOf(imported: Imported<MarketHistory>, said: SpotDating | undefined, beside: Beside): Dating {
  const curves = [beside.curves, beside.held.curves].reduce((a, b) => (b.length > a.length ? b : a));
  const shown = imported.dating ?? inferDating({ spot: imported.rows[0].spot, curves });
  if (said) return asSaid(said, shown);
  const { usualDating } = beside;
  return shown.sure || !usualDating
    ? shown
    : { dated: usualDating, reason: 'this hub’s earlier files were', sure: true };
}

function withDatingSettled(imported: Imported<MarketHistory>, { dated, reason, sure, doubt }: Dating): Imported<never> {
  const question = {
    option: 'spotDated' as const,
    subject: 'Spot prices are dated',
    prompt: 'The file does not show how its spot prices are dated. Is each date the trade date, or the gas day?',
    choices: SPOT_DATINGS.map((value) => ({ value, ...DATING_WORDS[value] })),
    answer: sure ? dated : undefined,
  };
  return {
    ...imported,
    rows: [],
    questions: [...imported.questions, question],
    notes: sure ? [...imported.notes, describeDating({ dated, reason })] : imported.notes,
    warnings: doubt ? [...imported.warnings, doubt] : imported.warnings,
  };
}

function describeContests(contests: Effect['contests']): string {
  const { losers, finer, won } = contests[contests.length - 1];
  const others = contests.length > 1 ? ` The same happens on ${counted(contests.length - 1, 'more trade date')}.` : '';
  return `The hub already has ${periodNames(finer)} of ${won.tradeDate}. They disagree with the new ${periodNames(losers)}, and the shorter periods would be used.${others}`;
}

function unitsObstacle({ hub, given, factor, convert }: Destination): Obstacle | undefined {
  if (!hub) return { kind: 'hub', message: 'Choose a hub, or give the new hub a name, a currency and a unit.' };
  const differ = `The file is in ${describeDenomination(given)}, but the hub is in ${describeDenomination(hub.units)}.`;
  if (factor === undefined)
    return {
      kind: 'units',
      message: `${differ} Cavern has no exchange rates or calorific values, so choose another hub.`,
    };
  return factor === 1 || convert ? undefined : { kind: 'convert', message: differ };
}

/** Warns of business days that would have no curve, between the hub's latest and a file's first. */
function gapWarning(hub: Hub, first: IsoDay, { latestTradeDate, newTradeDates }: Beside): string | undefined {
  if (!latestTradeDate || first <= latestTradeDate) return undefined;
  const last = newTradeDates.reduce((latest, date) => (date < first && date > latest ? date : latest), latestTradeDate);
  const trades = businessDaysOf(conventionsOf(hub));
  let skipped = 0;
  for (let day = toDay(last) + 1; day < toDay(first); day++) skipped += Number(trades(day));
  if (skipped === 0) return undefined;
  return `These prices are of ${first}, and the hub’s last curve before them is of ${last}. That skips ${counted(skipped, 'business day')}, so the book would close across the gap. Check that this is the right file, and import the missing days too.`;
}

function warningsOf({ file, read }: ReadFile, added: MarketHistory, beside: Beside): string[] {
  const { held, curves, latestTradeDate } = beside;
  const { hub, otherHub } = read?.destination ?? {};
  const only = added.curves.length === 1 ? added.curves[0].tradeDate : undefined;
  const futures = curves.length > 0 ? curves : held.curves;
  return [
    otherHub && `The file names ${otherHub}, but its prices go to “${hub?.name}”. Check the hub.`,
    hub?.body.simulated && 'The prices of this hub are simulated. Add real prices to a hub of their own.',
    hub && added.curves.length > 0 && gapWarning(hub.body, added.curves[0].tradeDate, beside),
    ...additionWarnings(held, added),
    ...(read?.imported.warnings.length ? [] : spotIsFutureWarning({ spot: added.spot, curves: futures })),
    only &&
      !read?.imported.tradeDate &&
      !file.answers?.tradeDate &&
      `The file gives no trade date, so its prices are taken to be of ${only}. If they are older, give their trade date.`,
    only &&
      latestTradeDate &&
      only < latestTradeDate &&
      `These prices are of ${only}. The hub already has a later curve, of ${latestTradeDate}, and valuations go on using that.`,
  ].filter((warning) => typeof warning === 'string');
}

/** `added` is in the hub's units, and is there only if nothing is in the way. */
export function arrivalOf(one: ReadFile, beside: Beside): { arrival: Arrival; added?: MarketHistory } {
  const { file, answers, remembered, problem = '', read } = one;
  const arrival: Arrival = { answers, remembered, replaced: 0, warnings: [] };
  const stopped = (obstacle: Obstacle): { arrival: Arrival } => ({ arrival: { ...arrival, obstacle } });
  if (!read) return stopped({ kind: 'problem', message: problem });
  const { imported, destination } = read;
  const found = imported.rows.at(0);
  const dating = found?.spot.some(({ kind }) => !kind) ? datingOf(imported, answers.spotDated, beside) : undefined;
  const account = dating ? withDatingSettled(imported, dating) : { ...imported, rows: [] };
  Object.assign(arrival, { account, destination, warnings: account.warnings });
  const open = openQuestionOf(account);
  if (open || !found) return stopped({ kind: 'question', message: open?.prompt ?? '' });

  const { curves } = found;
  const spot = datedSpot(found.spot, dating?.dated);
  arrival.dated = dating?.dated;
  arrival.prices = { spot, curves: curves.length, firstTradeDate: curves.at(0)?.tradeDate, lastCurve: curves.at(-1) };
  const obstacle = unitsObstacle(destination);
  if (obstacle) return stopped(obstacle);

  const added = scaled({ spot, curves }, destination.factor ?? 1);
  const { replaced, contests } = effectOf(beside.held, added);
  arrival.replaced = replaced;
  arrival.warnings = [...warningsOf(one, added, beside), ...account.warnings];
  if (contests.some(({ repeated }) => !repeated)) arrival.contest = describeContests(contests);
  return arrival.contest && file.newWins === undefined
    ? stopped({ kind: 'contest', message: arrival.contest })
    : { arrival, added };
}

export function outlinePrices({ spot, curves, firstTradeDate, lastCurve }: NonNullable<Arrival['prices']>): string {
  const span = (first?: string, last?: string): string => (first === last ? `of ${first}` : `from ${first} to ${last}`);
  return [
    lastCurve &&
      `${curves > 1 ? counted(curves, 'curve') : counted(lastCurve.quotes.length, 'quote')} ${span(firstTradeDate, lastCurve.tradeDate)}`,
    spot.length > 0 && `${counted(spot.length, 'spot price')} ${span(spot[0].date, spot.at(-1)?.date)}`,
  ]
    .filter(Boolean)
    .join(', and ');
}
