import { figure, type Problem } from '../../../core/case/problem';
import { shiftDecimal } from '../../../core/typing/number';

/** What one row of each list is called. */
const ROW_NAMES: Record<string, string> = {
  inventoryLimits: 'inventory limit',
  ratchets: 'ratchet table',
  injectionRatchets: 'injection table',
  withdrawalRatchets: 'withdrawal table',
  costs: 'cost period',
  periodLimits: 'period limit',
  schedule: 'schedule row',
  levels: 'row',
  factors: 'factor',
  fixings: 'fixing',
  quotes: 'quote',
  availability: 'availability period',
  interestRate: 'rate',
};

/** The forms' labels, for the keys that do not read as them. */
const LABELS: Record<string, string> = {
  inventory: 'opening stock',
  min: 'minimum',
  max: 'maximum',
  from: 'start day',
  terminal: 'end of the term',
  dailyMin: 'daily minimum',
  dailyMax: 'daily maximum',
  totalMin: 'total minimum',
  totalMax: 'total maximum',
  taken: 'the total taken so far',
  minInjection: 'minimum injection',
  maxInjection: 'maximum injection',
  minWithdrawal: 'minimum withdrawal',
  maxWithdrawal: 'maximum withdrawal',
  withdrawn: 'the net withdrawal so far',
  target: 'target stock',
  spotFactor: 'price',
  sigma: 'volatility σ',
  k: 'mean reversion k',
  nu: 'tail weight ν',
  theta: 'skew θ',
};

const BARE_KEYS = /\b(?:valuationDate|(?:first|last)Day|(?:injection|withdrawal)Rate|inventoryLevels)\b/g;

function spaced(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** `contract.ratchets[0].levels[2].injectionRate` as "ratchet table 1, row 3, injection rate". */
function inWords(path: string): string {
  const steps = path
    .split('.')
    .slice(1)
    .map((step) => {
      const [key, ...indices] = step.split('[');
      if (key === 'correlations' && indices.length === 2)
        return `the correlation of factors ${indices.map((index) => parseInt(index) + 1).join(' and ')}`;
      if (key === 'inventory' && path.includes('.levels[')) return 'stock';
      const names = indices.length > 0 ? ROW_NAMES : LABELS;
      const name = Object.hasOwn(names, key) ? names[key] : spaced(key);
      return [name, ...indices.map((index) => parseInt(index) + 1)].join(' ');
    });
  const isCellOfPeriod = steps.length === 2 && /^contract\.(?:periodLimits|schedule)\[/.test(path);
  return isCellOfPeriod ? `the ${steps[1].replace(/^the /, '')} of ${steps[0]}` : steps.join(', ');
}

/** A message for a form, where users know labels and not the keys of a case file. */
export function formMessage({ message, field }: Pick<Problem, 'message' | 'field'>, label?: string): string {
  const labelled = label && field && message.startsWith(`${field} `) ? label + message.slice(field.length) : message;
  return labelled
    .replace(/\b(?:contract|market|model|engine)(?:\.[a-z]\w*(?:\[\d+\])*)+/g, inWords)
    .replace(BARE_KEYS, spaced)
    .replace(/^fixings is missing/, 'no fixings are listed')
    .replace(/\blsmc\b/g, 'LSMC')
    .replace(/ is (?:NaN|null|""), but | is missing: it /, ' ')
    .replace(/^[a-z]/, (first) => first.toUpperCase());
}

/** A message about a share's range, for a field that shows the share as a percentage. */
export function inPercent(message: string): string {
  return message.replace(
    /(?<= is | at least | at most | than )-?\d[\d,]*(?:\.\d+)?(?=, but |\.$)/g,
    (share) => `${figure(shiftDecimal(Number(share.replaceAll(',', '')), 2))}%`,
  );
}
