/** Reads the facts of the held contracts, and puts their cases together. */
import { createHash } from 'node:crypto';
import { toDay, type IsoDay } from '../../../core/case/days';
import type { Case } from '../../../core/case/schema';
import { nominatedDays } from '../../../core/contracts/ledger';
import { assembleCase, partsOf, pricesNeeded, type Assembly } from '../../../core/desk/assemble';
import { toPeriodPrice, type PricesOnDay } from '../../../core/desk/hub-prices';
import { MOST_SKIPPED_DAYS, type Mark, type MarkRequest } from '../../../core/desk/mark';
import type { CaseParts } from '../../../core/desk/parts';
import { ENGINE_VERSION } from '../../../core/engines/version';
import { periodPrice } from '../../../core/market/conventions/month-prices';
import { parsePeriod } from '../../../core/market/periods';
import type { DealPrice } from '../../../core/scenarios/attribution-steps';
import { closeBefore } from '../store/close-store';
import type { Connection } from '../store/database';
import { listOfKind } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { listMarks } from '../store/mark-store';
import { priceRevision, pricesOn, tradeDatesOf } from '../store/price-store';

/** Up to this many skipped trade dates are each valued. After a longer gap, only the last of each month is. */
const SKIPPED_DAYS_VALUED = 5;

export function hashOf(facts: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify([ENGINE_VERSION, facts]))
    .digest('base64')
    .slice(0, 22);
}

/** A close depends on the facts up to its trade date, and holds no others. */
function withoutLaterRows(held: Case): Case {
  const { lastDay } = nominatedDays(held);
  const { flows, hedges } = held.ledger ?? {};
  const rows = {
    flows: flows?.filter(({ date }) => date <= lastDay),
    hedges: hedges?.filter(({ tradeDate }) => tradeDate <= held.valuationDate),
  };
  return { ...held, ledger: { ...held.ledger, ...rows } };
}

/** A model, engine settings and interest rates have no dates, so a past day takes those with which it was closed. */
function asClosed({ contract, hub, model }: CaseParts, closed: Case): CaseParts {
  const { interestRate, daysPerYear, bidAskSpread, curve } = closed.market;
  const market = hub && { ...hub.body.market, interestRate, daysPerYear, bidAskSpread, curve: { shape: curve.shape } };
  return {
    contract: { ...contract, body: { ...contract.body, engine: closed.engine } },
    hub: hub && market && { ...hub, body: { ...hub.body, market, volatilities: undefined } },
    model: model && { ...model, body: { model: closed.model } },
  };
}

/** The held contracts as they are at one moment. It reads each hub's prices of a day once. */
export class HeldBook {
  readonly contracts: CaseParts[];
  private readonly prices = new Map<string, PricesOnDay>();

  constructor(private readonly connection: Connection) {
    const [hubs, models] = [listOfKind(connection, 'hub'), listOfKind(connection, 'model')];
    this.contracts = listOfKind(connection, 'contract')
      .filter(({ body }) => body.status === 'held')
      .map((contract) => partsOf(contract, hubs, models));
  }

  /** The hub's last trade date up to a date. */
  tradeDate({ hub }: CaseParts, date = '9'): IsoDay | undefined {
    return hub && tradeDatesOf(withExamplePrices(this.connection, hub.id), hub.id, { to: date, last: 1 }).at(0);
  }

  pricesFor({ contract, hub }: CaseParts, date?: IsoDay): PricesOnDay {
    if (!hub) return { spot: [] };
    const needed = pricesNeeded(contract.body, date);
    const key = JSON.stringify([hub.id, needed]);
    const prices = this.prices.get(key) ?? pricesOn(this.connection, hub.id, needed);
    this.prices.set(key, prices);
    return prices;
  }

  assemble(parts: CaseParts, date?: IsoDay): Assembly {
    const assembly = assembleCase(parts, this.pricesFor(parts, date), date);
    return { ...assembly, case: assembly.case && withoutLaterRows(assembly.case) };
  }

  /** Differs whenever a contract's close may. It is quick, since it puts no case together. */
  facts(date?: IsoDay): Record<number, string> {
    const facts = this.contracts.map((parts) => {
      const { contract, hub, model } = parts;
      const documents = [contract, hub, model].map((each) => [each?.name, each?.body]);
      return [
        contract.id,
        hashOf([documents, this.tradeDate(parts, date), hub && priceRevision(this.connection, hub.id)]),
      ];
    });
    return Object.fromEntries(facts);
  }

  /** With the contract's last close, and what has happened since. */
  markRequest(parts: CaseParts, held: Case): MarkRequest {
    const { contract, hub } = parts;
    const last = closeBefore(this.connection, contract.id, held.valuationDate);
    if (!last || !hub) return { case: held };
    const mark = listMarks(this.connection, { contractId: contract.id, through: last.date, limit: 1 })[0].mark as Mark;
    const { engineVersion, value, sinceStart, advice, position } = mark;
    // A mark of database format 2 has one nomination.
    const advised = advice ?? (position?.nomination?.recorded === false ? [position.nomination] : []);
    const caseOn = (date: IsoDay): Case | undefined => this.assemble(asClosed(parts, mark.case), date).case;

    const between = tradeDatesOf(this.connection, hub.id, { from: last.date, to: held.valuationDate }).filter(
      (date) => date > last.date,
    );
    const endsMonth = (date: IsoDay, at: number): boolean => date.slice(0, 7) !== between[at + 1].slice(0, 7);
    const skipped = between.slice(0, -1);
    const valued = skipped.length > SKIPPED_DAYS_VALUED ? skipped.filter(endsMonth).slice(-MOST_SKIPPED_DAYS) : skipped;
    return {
      case: held,
      previous: { case: mark.case, engineVersion, value, sinceStart, advice: advised },
      restated: caseOn(last.date),
      skipped: valued.flatMap((date) => caseOn(date) ?? []),
      dealPrices: this.dealPrices(
        hub.id,
        held,
        skipped.filter((date) => !valued.includes(date)),
      ),
    };
  }

  private dealPrices(hubId: number, held: Case, dates: IsoDay[]): DealPrice[] {
    return dates.flatMap((tradeDate) => {
      const periods = new Set(
        held.ledger?.hedges?.flatMap((hedge) => (hedge.tradeDate === tradeDate ? hedge.period : [])),
      );
      if (periods.size === 0) return [];
      const quotes = (pricesOn(this.connection, hubId, { date: tradeDate }).curve?.quotes ?? [])
        .map(toPeriodPrice)
        .filter((quote) => quote !== undefined);
      return [...periods].flatMap((period) => {
        const days = parsePeriod(period);
        const price = days && days.firstDay > toDay(tradeDate) ? periodPrice(quotes, days) : undefined;
        return price === undefined ? [] : [{ tradeDate, period, price }];
      });
    });
  }
}
