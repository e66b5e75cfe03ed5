/** What a close of the book reports. The Book screen, `cavern close` and the workbook all show this, and add nothing up. */
import type { IsoDay } from '../../case/days';
import type { ContractType } from '../../case/schema';
import type { CashKind } from '../../contracts/ledger/cash';
import type { NextMove } from '../../engines/results';
import type { Nomination } from './nominations';
import type { Flag } from '../parts';
import type { ProfitByCause } from '../profit';
import type { ValueParts } from './value-parts';

export interface DateSpan {
  firstDay: IsoDay;
  lastDay: IsoDay;
}

/** The gas days that trade on a trade date. Where `weekend` is given, those days have a price of their own. */
export interface TradedPackage extends DateSpan {
  tradeDate: IsoDay;
  weekend?: DateSpan;
}

/** In one currency, cash included. */
export interface Profits {
  /** Since the last close. */
  profit: ProfitByCause;
  monthToDate: ProfitByCause;
  yearToDate: ProfitByCause;
  sinceStart: ProfitByCause;
  /** The profit since the start. */
  total: number;
  values: ValueParts;
  /** The cash so far and what is not yet paid, by kind. */
  earned: Record<CashKind, number>;
}

export interface ContractClose extends Profits {
  id: number;
  name: string;
  type: ContractType;
  hubId: number;
  currency: string;
  unit: string;
  tradeDate: IsoDay;
  /** The trade date that `profit` runs from. A first close has none: its whole value is under `trading`. */
  since?: IsoDay;
  /** What has changed in the facts of that close, and so caused `profit.corrections`. */
  changes: string[];
  standardError: number;
  /** In store, or taken under a swing, after the flows recorded. */
  stock?: number;
  /** The mean forward price at which the best plan sells the gas in store. */
  stockPrice?: number;
  finished: boolean;
  /** The advice for the package's days that have no flow yet. */
  nominations: Nomination[];
  /** The flows already recorded for the package, and for the next one. */
  recorded: Nomination[];
  recordedNext: Nomination[];
  /** Once the package is recorded: the best move on the next package's first day. Volumes have a flow's sign. */
  ladder?: NextMove;
  flags: Flag[];
  warnings: string[];
  notes: string[];
}

/** A held contract that is in no figure of the report. */
export interface LeftOut {
  id: number;
  name: string;
  hubId?: number;
  problem: string;
  /** Nothing is wrong with it: its hub has no prices up to the date, or its ledger opens later. */
  tooEarly: boolean;
}

/** Volumes over the whole period, positive for long. */
export interface PositionRow extends DateSpan {
  label: string;
  /** `priced`: the package, whose prices are known. `untradable`: open, but nothing that the hub quotes still trades it. */
  state: 'priced' | 'tradable' | 'untradable';
  exposure: number;
  held: number;
  net: number;
  /** Where the hub has a lot. */
  lots?: { exposure: number; held: number; net: number };
  price: number | null;
  estimated: boolean;
}

export const STATE_WORDS: Record<PositionRow['state'], string> = {
  priced: 'Price is fixed',
  tradable: 'Open',
  untradable: 'Open, cannot be traded',
};

export function flowWords(type: ContractType | undefined, volume: number): string {
  return volume === 0 ? 'No flow' : type === 'swing' ? 'Take' : volume > 0 ? 'Inject' : 'Withdraw';
}

/** Positive for a purchase, in a size that the exchange takes. */
export interface AdvisedTrade extends DateSpan {
  label: string;
  volume: number;
  /** Null where the hub has no lot. */
  lots: number | null;
  lotVolume?: number;
  /** The trade date is its last trading day. */
  expires: boolean;
  /** The mid price. */
  price: number;
  /** What each contract wants, before rounding. */
  parts: { contractId: number; volume: number }[];
}

/** A loss over one day, as a positive amount. */
export type ValueAtRisk = Record<'0.95' | '0.99', number>;

export interface Risk {
  /** Null with too little history. */
  valueAtRisk: ValueAtRisk | null;
  /** The daily price moves behind it. */
  moves: number;
}

export interface HubClose extends Risk {
  id: number;
  name: string;
  currency: string;
  unit: string;
  tradeDate: IsoDay;
  package: TradedPackage;
  /** Absent on a hub whose spot prices are not dated yet. */
  nextPackage?: TradedPackage;
  positions: PositionRow[];
  /** Those that offset the deltas, and those that lock in the intrinsic value. None has a volume of 0. */
  trades: AdvisedTrade[];
  intrinsicTrades: AdvisedTrade[];
  smallestTrade: number;
  riskLimit?: { amount: number; confidence: '0.95' | '0.99'; passed: boolean };
}

export interface CurrencyTotal extends Profits, Risk {
  currency: string;
}

export interface BookReport {
  /** The latest of the hubs' trade dates. Absent if nothing could be closed. */
  tradeDate?: IsoDay;
  /** False for a day that later closes follow: it is worked out from today's facts, and they stay as reported. */
  stored: boolean;
  contracts: ContractClose[];
  leftOut: LeftOut[];
  hubs: HubClose[];
  totals: CurrencyTotal[];
  /** The contracts' own are among them, each after its contract's name. */
  warnings: string[];
  notes: string[];
}

/** One trade date of the book's profit in one currency. */
export interface ProfitDay {
  date: IsoDay;
  profit: ProfitByCause;
  monthToDate: number;
  yearToDate: number;
  sinceStart: number;
}

export interface BookHistory {
  currencies: { currency: string; days: ProfitDay[] }[];
  /** The trade dates of closes whose prices were removed. They are in no figure. */
  voidDates: IsoDay[];
}
