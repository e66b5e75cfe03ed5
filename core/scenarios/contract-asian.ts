import { toDay } from '../case/days';
import { figure, tidy } from '../case/problem';
import type { AsianTerms, Case } from '../case/schema';
import { listFixings } from '../contracts/fixings';
import { dailyCurve } from '../contracts/spot';
import { resolveTerm } from '../contracts/term';
import { forwardPrices } from '../market/curve';
import type { Shocks } from './schema';

/** Fixings that the later date puts in the past come in at the scenario's forward prices. */
function withPassedFixings(terms: AsianTerms, shocked: Case, notes: string[]): AsianTerms {
  const { valuationDate } = shocked;
  resolveTerm(terms, valuationDate);
  const listed = terms.fixings ?? listFixings(terms, 'all') ?? [];
  const passed = new Set(
    listed.filter(({ date, price, weight }) => date < valuationDate && price === undefined && weight !== 0),
  );
  if (passed.size === 0) return terms;
  notes.push(`Fixings before ${valuationDate} (${figure(passed.size)} of them) are taken at their forward prices.`);
  const daily = dailyCurve(shocked);
  const fixings = listed.map((fixing) => {
    const day = toDay(fixing.date);
    return passed.has(fixing) ? { ...fixing, price: forwardPrices(daily, day, day)[0] } : fixing;
  });
  return { ...terms, fixings };
}

export function shockAsian(terms: AsianTerms, { strikeShift }: Shocks, notes: string[], shocked: Case): AsianTerms {
  const struck = strikeShift ? { ...terms, strike: tidy(terms.strike + strikeShift) } : terms;
  return withPassedFixings(struck, shocked, notes);
}
