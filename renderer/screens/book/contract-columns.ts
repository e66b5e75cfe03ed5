import type { Mark } from '../../../core/desk/mark';
import type { BookEntry } from '../../stores/book';
import { formMessage } from '../../ui/fields/wording';
import { unitsOf } from '../../ui/format/labels';
import type { Cell, Column } from '../../ui/tables/columns';
import { currencyOf } from './columns';
import { moveVerb } from './words';

function ofMark(label: string, value: (mark: Mark) => Cell): Column<BookEntry> {
  return { label, value: ({ mark, problem }) => (mark && !problem ? value(mark) : undefined) };
}

function remarks({ problem, mark, fresh, flags }: BookEntry): string {
  if (problem) return formMessage(problem);
  if (!mark) return 'Not valued yet.';
  const stale = fresh ? [] : ['Stale: the inputs have changed since this mark.'];
  return [...stale, ...flags.map(({ label }) => `${label}.`), ...mark.warnings].join(' ');
}

/** The held contracts, as they are exported. */
export const CONTRACT_COLUMNS: Column<BookEntry>[] = [
  { label: 'Contract', value: ({ contract }) => contract.name },
  { label: 'Hub', value: ({ hub }) => hub?.name },
  ofMark('Valuation date', (mark) => mark.case.valuationDate),
  ofMark('Currency', currencyOf),
  ofMark('Position value', ({ position }) => position.value),
  ofMark('Standard error', ({ standardError }) => standardError),
  ofMark('Last mark', ({ since }) => since),
  ofMark('Since last mark', ({ since, profit }) => (since ? profit.total : undefined)),
  ofMark('Since start', ({ sinceStart }) => sinceStart.total),
  ofMark('Unit', (mark) => unitsOf(mark.case.market).volume),
  ofMark('Volume so far', ({ position }) => position.stock),
  ofMark('Nomination', (mark) => mark.position.nomination && moveVerb(mark.case, mark.position.nomination.volume)),
  ofMark('Volume today', ({ position: { nomination } }) => nomination && Math.abs(nomination.volume)),
  ofMark('Price', ({ position }) => position.nomination?.price),
  { label: 'Remarks', value: remarks },
];
