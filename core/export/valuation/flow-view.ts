import { dayWords, spanWords } from '../../case/day-words';
import type { Case } from '../../case/schema';
import { flowsOf } from '../../contracts/contract-types';
import type { HeldValuation } from '../../desk/position';
import type { FlowValuation } from '../../engines/results';
import type { ContractWords, FlowWords } from '../contract-words';
import { unitsOf } from '../../case/wording';
import { formatNumber, formatPrice, formatVolume } from '../numbers';
import { ladderTable, moveVerb, triggerLines } from './ladder';
import { dayColumns, monthColumns, riskTable } from './tables';
import { moneyDecimals, moneyFigure, shareOfValue, type Figure, type ResultView } from './view';

/** Only what the quoted products give is locked in. A run stored by the first release does not say how much that is. */
function intrinsicFigure(result: FlowValuation): Figure {
  const { intrinsic, tradableIntrinsic }: Pick<FlowValuation, 'intrinsic'> & Partial<FlowValuation> = result;
  const [whole, locked] = [intrinsic, tradableIntrinsic].map((amount) => formatNumber(amount, moneyDecimals(result)));
  const lockedIn = locked === whole ? 'Can be locked in' : `${locked} can be locked in`;
  return moneyFigure(result, 'Intrinsic', intrinsic, tradableIntrinsic === undefined ? '' : lockedIn);
}

function feeFigures(result: FlowValuation): Figure[] {
  const { fee, netValue } = result;
  if (!fee || netValue === undefined) return [];
  return [moneyFigure(result, 'Net of the fee', netValue, `The fee is ${formatNumber(fee, moneyDecimals(result))}`)];
}

function gridFigures(result: FlowValuation): Figure[] {
  if (!result.gridCheck) return [];
  const { value, agrees } = result.gridCheck;
  const figure = moneyFigure(
    result,
    'Grid check',
    value,
    agrees ? 'A second method agrees' : 'A second method disagrees',
  );
  return [{ ...figure, alarming: !agrees }];
}

const PER = { term: 'for the term', year: 'a year', month: 'a month' };

function perUnitFigure(result: FlowValuation, { size }: ContractWords): Figure {
  const { valuePerCapacity: value, breakEvenFee } = result;
  return {
    label: `Per unit of ${size}`,
    value,
    text: formatNumber(value),
    unit: unitsOf(result).price,
    hint: breakEvenFee && `Break-even fee ${formatNumber(breakEvenFee.perUnit)} ${PER[breakEvenFee.per]}`,
  };
}

/** Moving the date into the term does not move the stock, so the stock that was assumed is in plain view. */
function moveFigure(result: FlowValuation & HeldValuation, inputs: Case, words: FlowWords): Figure {
  const { today, known = [] } = result;
  const { volume, price } = unitsOf(result);
  const stock = `${formatVolume(result.position?.stock ?? flowsOf(inputs.contract)?.stock ?? 0)} ${volume} ${words.held}`;
  const span = spanWords({ firstDay: today.date, lastDay: known.at(-1)?.date ?? today.date });
  const days = `Gas day${known.length > 1 ? 's' : ''} ${span}`;
  const label =
    inputs.contract.firstDay === today.date && known.length === 0
      ? `First gas day, ${dayWords(today.date)}`
      : `${days}, with ${stock}`;
  const moveOf = (amount: number): string =>
    amount === 0
      ? words.still
      : `${moveVerb(amount > 0 ? 'inject' : 'withdraw', words)} ${formatVolume(Math.abs(amount))}`;
  if (known.length > 1) {
    const net = known.reduce((sum, day) => sum + day.volume, 0);
    const prices = [...new Set(known.map(({ spot }) => formatPrice(spot)))].join(' and ');
    const isEven = known.every((day) => day.volume === known[0].volume);
    return {
      label,
      value: undefined,
      text: moveOf(isEven ? known[0].volume : net),
      unit: `${net === 0 && isEven ? '' : `${volume} ${isEven ? 'a day' : 'net'}`} at spot ${prices} ${price}`,
      hint: isEven ? `The same on all ${known.length} days` : known.map((day) => moveOf(day.volume)).join(' · '),
    };
  }
  const still = today.action === 'hold';
  const switches = triggerLines(words)
    .flatMap(({ key, name }) => (today[key] === null ? [] : [`${name} ${formatPrice(today[key])}`]))
    .join(' · ');
  return {
    label,
    value: undefined,
    text: moveOf(still ? 0 : today.action === 'inject' ? today.volume : -today.volume),
    unit: `${still ? '' : volume} at spot ${formatPrice(today.spot)} ${price}`,
    hint: switches || 'The same at any likely price',
  };
}

function details(result: FlowValuation, words: FlowWords): Figure[] {
  const { today, tradableIntrinsic, fee, breakEvenFee } = result;
  const { money, volume, price } = unitsOf(result);
  const per = PER[breakEvenFee?.per ?? 'term'];
  const all: Figure[] = [
    { label: 'Can be locked in', value: tradableIntrinsic, unit: money },
    { label: 'Fee, present value', value: fee || undefined, unit: money },
    { label: 'Break-even fee', value: breakEvenFee?.amount, unit: `${money} ${per}` },
    { label: 'Break-even fee per unit', value: breakEvenFee?.perUnit, unit: `${price} ${per}` },
    { label: 'Next move on', value: today.date, unit: 'date' },
    { label: 'Next move', value: moveVerb(today.action, words).toLowerCase() },
    { label: 'Next move volume', value: today.volume, unit: volume },
    ...triggerLines(words).map(({ key, name }) => ({ label: name, value: today[key] ?? 'none', unit: price })),
    { label: words.levels, value: result.inventoryLevels },
  ];
  return all.filter(({ value }) => value !== undefined);
}

/** For a contract that decides a volume every day. */
export function flowView(result: FlowValuation, inputs: Case, words: ContractWords & { flows: FlowWords }): ResultView {
  const { flows } = words;
  const units = unitsOf(result);
  const hedged = { name: 'Hedged', distribution: result.hedgedCashFlow };
  const lockedIn = result.method === 'rolling-intrinsic' && 'ladder' in result.today;
  const distributions = lockedIn ? [hedged] : [{ name: 'Unhedged', distribution: result.cashFlow }, hedged];
  return {
    headline: [
      ...feeFigures(result),
      intrinsicFigure(result),
      moneyFigure(result, 'Extrinsic', result.extrinsic, shareOfValue(result, result.extrinsic)),
      ...gridFigures(result),
      perUnitFigure(result, words),
      moveFigure(result, inputs, flows),
    ],
    details: details(result, flows),
    distributions,
    risk: riskTable(result, 'Cash-flow statistics', distributions, true),
    ladder: ladderTable(result, flows),
    months: {
      title: 'Months',
      columns: monthColumns(result, flows),
      rows: result.months,
    },
    days: { title: 'Days', columns: dayColumns(units, flows), rows: result.days },
  };
}
