import { figure } from '../case/problem';
import { partOf, type EngineContext } from '../engines/context';
import type { Comparison } from './comparison';
import { orProblem } from './estimates';
import type { ImpliedVolatility } from './results';
import { volatilityOf } from './shock-model';
import { applyShocks } from './shocks';

/** The search goes no higher than this many times the model's volatility. */
const MAX_SCALE = 16;
const MAX_STEPS = 30;
/** It ends once the value is within this share of the offered price's extrinsic part. */
const TOLERANCE = 1e-4;
/** The value's slope is taken over this share of the volatility that was found. */
const SLOPE_STEP = 0.01;

/** The value at `scale` times the model's volatility. */
interface Point {
  scale: number;
  value: number;
  standardError: number;
  warnings: string[];
}

type PointAt = (scale: number) => Point | { problem: string };

function rounded(value: number): string {
  return figure(Number(value.toPrecision(Math.abs(value) < 1e6 ? 6 : 9)));
}

/** Doubles the volatility until the value passes the price, backing off where the model has no finite price. */
function bracket(start: Point, price: number, pointAt: PointAt): [Point, Point] | { problem: string } {
  let low = start;
  let refused = Infinity;
  while (low.scale < MAX_SCALE && refused > 1.02 * low.scale) {
    const scale = Math.min(2 * low.scale, (low.scale + refused) / 2);
    const point = pointAt(scale);
    if ('problem' in point) refused = scale;
    else if (point.value >= price) return [low, point];
    else if (point.value <= low.value) break;
    else low = point;
  }
  const times = low.scale === 1 ? '' : `${figure(Number(low.scale.toPrecision(3)))} times `;
  const beyond = refused > 1.02 * low.scale ? '' : ' Beyond that the model cannot be valued.';
  return {
    problem: `No volatility was found that gives ${rounded(price)}: the highest value reached is ${rounded(low.value)}, at ${times}the model's volatility.${beyond}`,
  };
}

/** False position with the Illinois rule, which halves the weight of an end that stays put twice. */
function solve(ends: [Point, Point], price: number, tolerance: number, pointAt: PointAt): Point | { problem: string } {
  let [kept, latest] = ends;
  let keptGap = kept.value - price;
  for (let step = 0; step < MAX_STEPS; step++) {
    const gap = latest.value - price;
    const close = Math.abs(gap) <= Math.max(tolerance, latest.standardError / 20);
    if (close || Math.abs(latest.scale - kept.scale) < 1e-6) break;
    const point = pointAt(latest.scale - (gap * (latest.scale - kept.scale)) / (gap - keptGap));
    if ('problem' in point) return point;
    if ((point.value - price) * gap < 0) [kept, keptGap] = [latest, gap];
    else keptGap /= 2;
    latest = point;
  }
  return latest;
}

/** The value's error over its slope at the solution, and at most the whole scale where the value is flat. */
function scaleError(found: Point, pointAt: PointAt): number {
  if (found.standardError === 0) return 0;
  const near = pointAt(found.scale * (1 - SLOPE_STEP));
  const rise = 'problem' in near ? 0 : found.value - near.value;
  return found.scale * (rise > 0 ? Math.min(1, (SLOPE_STEP * found.standardError) / rise) : 1);
}

/** The common scale of all the factors at which the case is worth the offered price. */
export function impliedVolatility(
  { base, template, compare }: Comparison,
  offeredPrice: number,
  context: EngineContext,
): ImpliedVolatility {
  const { intrinsic, value } = base;
  const refusal = (problem: string): ImpliedVolatility => ({ offeredPrice, problem });
  if (offeredPrice < intrinsic) {
    return refusal(
      `${rounded(offeredPrice)} is below the intrinsic value of ${rounded(intrinsic)}. No volatility gives so little.`,
    );
  }
  const volatilities = template.model.factors.map(volatilityOf);
  if (volatilities.every((volatility) => volatility === 0)) {
    return refusal('The model has no volatility to scale. Give a factor a σ above 0.');
  }

  let steps = 0;
  const pointAt: PointAt = (scale) => {
    const part = partOf(context, 1 - 0.75 ** steps, 1 - 0.75 ** ++steps);
    const volatilityPercent = 100 * (scale - 1);
    return orProblem(() => ({ ...compare(applyShocks(template, { volatilityPercent }).shocked, part), scale }));
  };
  const still: Point = { scale: 0, value: intrinsic, standardError: 0, warnings: [] };
  const model: Point = { ...base, scale: 1, warnings: [] };
  const ends =
    value >= offeredPrice ? ([still, model] satisfies [Point, Point]) : bracket(model, offeredPrice, pointAt);
  if ('problem' in ends) return refusal(ends.problem);
  const tolerance = TOLERANCE * (offeredPrice - intrinsic);
  const found = offeredPrice === intrinsic ? still : solve(ends, offeredPrice, tolerance, pointAt);
  if ('problem' in found) return refusal(found.problem);

  return {
    offeredPrice,
    volatilityPercent: 100 * (found.scale - 1),
    percentError: 100 * scaleError(found, pointAt),
    factors: volatilities.map((volatility) => ({ model: volatility, implied: volatility * found.scale })),
    warnings: found.warnings,
  };
}
