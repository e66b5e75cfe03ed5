import { toDay, toIso } from '../case/days';
import { parseCase } from '../case/parse';
import { figure } from '../case/problem';
import type { AsianTerms, Case } from '../case/schema';
import { resolveTerm } from '../contracts/term';
import { buildCurve, forwardPrices } from '../market/curve';
import { dialsOf, tidy } from './dials';
import type { Shocks } from './schema';
import { shockMarket } from './shock-market';
import { shockModel } from './shock-model';
import { shockStorage } from './shock-storage';

export interface ShockedCase {
  shocked: Case;
  /** What the shocks had to assume or leave out. */
  notes: string[];
}

/** Fixings that the later date puts in the past come in at the scenario's forward prices. */
function withPassedFixings(terms: AsianTerms, { valuationDate, market }: Case, notes: string[]): AsianTerms {
  const { firstDay, lastDay } = resolveTerm(terms, valuationDate);
  const listed: NonNullable<AsianTerms['fixings']> =
    terms.fixings ?? Array.from({ length: lastDay - firstDay + 1 }, (_, at) => ({ date: toIso(firstDay + at) }));
  const passed = new Set(
    listed.filter(({ date, price, weight }) => date < valuationDate && price === undefined && weight !== 0),
  );
  if (passed.size === 0) return terms;
  notes.push(`Fixings before ${valuationDate} (${figure(passed.size)} of them) are taken at their forward prices.`);
  const daily = buildCurve(market.curve);
  const fixings = listed.map((fixing) => {
    const day = toDay(fixing.date);
    return passed.has(fixing) ? { ...fixing, price: forwardPrices(daily, day, day)[0] } : fixing;
  });
  return { ...terms, fixings };
}

function idleShockNotes(base: Case, shocks: Shocks): string[] {
  const { type, firstDay, lastDay } = base.contract;
  const idle = [
    ...Object.values(dialsOf(base))
      .filter((dial) => !dial.applies && shocks[dial.name])
      .map((dial) => dial.label),
    ...(shocks.outage && type === 'asian' ? ['Outage'] : []),
    ...(shocks.months ?? [])
      .map(({ month }) => month)
      .filter((month) => month < firstDay.slice(0, 7) || month > lastDay.slice(0, 7)),
  ];
  return idle.length === 0 ? [] : [`This case has nothing for these shocks to change: ${idle.join(', ')}.`];
}

/** The base with every shock applied. Throws an input problem if the result is no valid case. */
export function applyShocks(base: Case, shocks: Shocks): ShockedCase {
  const notes = idleShockNotes(base, shocks);
  const { contract } = base;
  const valuationDate = shocks.valuationDate ?? base.valuationDate;
  const shocked = { ...base, valuationDate, market: shockMarket(base, shocks), model: shockModel(base.model, shocks) };

  if (contract.type === 'asian') {
    const struck = shocks.strikeShift ? { ...contract, strike: tidy(contract.strike + shocks.strikeShift) } : contract;
    shocked.contract = withPassedFixings(struck, shocked, notes);
  } else {
    shocked.contract = shockStorage(contract, shocks, notes);
    const opensOn = (date: string): string => (date > contract.firstDay ? date : contract.firstDay);
    if (opensOn(valuationDate) !== opensOn(base.valuationDate) && shocks.inventory === undefined) {
      const stock = figure(contract.inventory ?? 0);
      notes.push(
        `The stock on ${opensOn(valuationDate)} is taken to be the base's ${stock}. Set the opening stock to change it.`,
      );
    }
  }
  return { shocked: parseCase(shocked), notes };
}
