/** When the columns of nearby futures move on a month. The right rule keeps each month's spreads steady across the move. */
import { type Day, calendarOf, toIso } from '../../../case/days';
import { type RollRule, ROLL_NAMES, ROLL_RULES } from '../../prices';
import { calendarOfDates, exchangeCalendar, type Calendar } from '../../conventions/calendar';
import { frontMonth, ROLL_WORDS } from '../../conventions/expiries';
import { isRelative, type Relative } from '../cells/relative';
import type { Entry } from '../entries/placing';
import type { Reading } from '../reading';

/** The nearest spreads differ most from each other, so they show a roll best. */
const COMPARED_MONTHS = 13;
/** A straight curve has the same spreads after a roll, but not the same prices. */
const OUTRIGHT_WEIGHT = 0.1;

type Fronts = Map<Day, Day>;

function nearbyPrices(entries: Entry[]): number[] {
  const prices: number[] = [];
  for (const { delivery, price } of entries) {
    const nearby = delivery && isRelative(delivery.days) ? delivery.days.nearby : undefined;
    if (nearby !== undefined && nearby <= COMPARED_MONTHS) prices[nearby - 1] = price;
  }
  return prices;
}

/** The mean change in the spreads, as a share of the price, if the columns moved on by `shift` months. */
function misfit(before: number[], after: number[], shift: number): number | undefined {
  let [sum, count, level] = [0, 0, 0];
  for (let at = 1; at < after.length; at++) {
    const [near, far] = [after[at - 1] - before[at - 1 + shift], after[at] - before[at + shift]];
    if (Number.isNaN(near + far)) continue;
    sum += Math.abs(far - near) + OUTRIGHT_WEIGHT * Math.abs(near);
    level += Math.abs(after[at]);
    count++;
  }
  return count > 0 && level > 0 ? sum / level : undefined;
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

const shiftAt = (fronts: Fronts, days: Day[], at: number): number =>
  Math.round((Number(fronts.get(days[at])) - Number(fronts.get(days[at - 1]))) / 30.4);

const frontsBy = (rule: RollRule, days: Day[], trades: Calendar): Fronts =>
  new Map(days.map((day) => [day, frontMonth(day, rule, trades)]));

/** TTF trades on most UK bank holidays, which still do not count toward an expiry. A file's prices show whether its own do. */
function frontsUnder(rule: RollRule, days: Day[], prices: number[][]): Fronts {
  const [own, exchange] = [calendarOfDates(days, rule), exchangeCalendar(rule)];
  const [counted, notCounted] = [own, (day: Day) => own(day) && exchange(day)].map((trades) =>
    frontsBy(rule, days, trades),
  );
  const gains = days.slice(1).map((_, before) => {
    const shifts = [counted, notCounted].map((fronts) => shiftAt(fronts, days, before + 1));
    if (shifts[0] === shifts[1]) return 0;
    const [a, b] = shifts.map((shift) => misfit(prices[before], prices[before + 1], shift) ?? NaN);
    return b - a || 0;
  });
  return total(gains) < 0 ? notCounted : counted;
}

/** The rules that no other clearly beats, the best first. */
function unbeaten(days: Day[], prices: number[][], fronts: Record<RollRule, Fronts>): RollRule[] {
  const steps = days.slice(1).map((day, before) => {
    const shifts = ROLL_RULES.map((rule) => shiftAt(fronts[rule], days, before + 1));
    return {
      day,
      shifts,
      misfits: shifts.map((shift, at) =>
        at > 0 && shifts.every((other) => other === shift)
          ? undefined
          : misfit(prices[before], prices[before + 1], shift),
      ),
    };
  });
  const isTest = ({ shifts }: (typeof steps)[number]): boolean => shifts.some((shift) => shift !== shifts[0]);
  const quiet = steps.flatMap((step) => (isTest(step) ? [] : (step.misfits[0] ?? []))).sort((a, b) => a - b);
  const usual = quiet[Math.floor(quiet.length / 2)] ?? 0;
  // Two columns share no spread across a roll, which then counts as a usual day.
  const tests = steps.filter(isTest).map(({ day, shifts, misfits }) => {
    const { year, month } = calendarOf(day - 15);
    return { month: 12 * year + month, shifts, misfits: misfits.map((value) => value ?? usual) };
  });

  const beats = (winner: number, loser: number): boolean => {
    const differing = tests.filter(({ shifts }) => shifts[winner] !== shifts[loser]);
    const byMonth = new Map<number, number>();
    for (const { month, misfits } of differing)
      byMonth.set(month, (byMonth.get(month) ?? 0) + misfits[loser] - misfits[winner]);
    const gains = [...byMonth.values()];
    const gain = total(gains);
    const plain =
      quiet.length > 0 && gain > 2 * total(differing.map(({ misfits }) => misfits[winner])) && gain > 5 * usual + 1e-9;
    // Or it wins in so many of the months that chance, at three standard errors, could not.
    const lead = total(gains.map(Math.sign));
    return plain || (gain > 0 && lead > 3 * Math.sqrt(gains.length));
  };
  const costs = ROLL_RULES.map((_, at) => total(tests.map(({ misfits }) => misfits[at])));
  return [...ROLL_RULES.keys()]
    .filter((at) => ![...ROLL_RULES.keys()].some((other) => costs[other] < costs[at] && beats(other, at)))
    .sort((a, b) => costs[a] - costs[b])
    .map((at) => ROLL_RULES[at]);
}

/** The front month on each trade day: by the rule that was given, or that the prices show, or else that the user picks. */
export function frontMonths(byDay: Map<Day, Entry[]>, wantedDays: Day[], reading: Reading): Fronts {
  const rollingOn = (day: Day): Relative[] =>
    (byDay.get(day) ?? []).flatMap(({ delivery }) =>
      delivery && isRelative(delivery.days) && delivery.days.kind === 'rolling' ? [delivery.days] : [],
    );
  if (!wantedDays.some((day) => rollingOn(day).length > 0)) return new Map();
  const days = [...byDay.keys()].sort((a, b) => a - b);
  const prices = days.map((day) => nearbyPrices(byDay.get(day) ?? []));
  const under = (rule: RollRule): Fronts => frontsBy(rule, days, calendarOfDates(days, rule));
  const fronts = { nymex: under('nymex'), ice: under('ice'), 'month-end': under('month-end') };
  const likely = unbeaten(days, prices, fronts);
  const startsOn = (day: Day, rule: RollRule): string =>
    rollingOn(day)
      .map((label) => label.on(day, Number(fronts[rule].get(day)))?.firstDay)
      .join();
  const doubtful = [...wantedDays]
    .reverse()
    .find((day) =>
      likely.some(
        (rule) =>
          fronts[rule].get(day) !== fronts[likely[0]].get(day) && startsOn(day, rule) !== startsOn(day, likely[0]),
      ),
    );

  const given = reading.options.roll;
  if (given === undefined && likely.length > 1 && doubtful === undefined) return frontsUnder(likely[0], days, prices);
  const answer = reading.settle({
    option: 'roll',
    subject: 'Expiry rule',
    prompt: `The file counts its futures from the nearest one, so each moves on a month when the nearest expires. The prices do not show when that happens, and it matters on ${toIso(doubtful ?? days[0])}. When does a month stop trading?`,
    choices: ROLL_RULES.map((rule) => ({ value: rule, label: ROLL_NAMES[rule], hint: ROLL_WORDS[rule] })),
    answer: given ?? (likely.length === 1 ? likely[0] : undefined),
  });
  const rule = ROLL_RULES.find((candidate) => candidate === answer) ?? likely[0];
  reading.facts.roll = rule;
  const cause = given === undefined ? 'as the prices show' : 'as you or the hub said';
  reading.notes.push(
    `The futures are counted from the nearest one. A month stops trading on ${ROLL_WORDS[rule]} (the rule "${rule}"), ${cause}.`,
  );
  if (!likely.includes(rule)) {
    reading.warnings.push(
      `The prices fit the expiry rule "${likely[0]}" better than "${rule}". Near the end of each month they may be given the wrong delivery months. Check the rule.`,
    );
  }
  return frontsUnder(rule, days, prices);
}
