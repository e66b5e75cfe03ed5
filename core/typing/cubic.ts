import { figure, tidy } from '../case/problem';
import { unitNamed, unitsPer } from '../market/units';

const CUBIC_FOOT = 0.3048 ** 3;
const BTU_IN_MJ = 1.05505585262e-3;

/** Each measure's size in cubic metres. As the trade has it, Mcf is a thousand cubic feet and mcm a million cubic metres. */
const CUBIC_MEASURES: [spellings: RegExp, cubicMetres: number][] = [
  [/^(?:s?cf|cubic f(?:ee|oo)t)$/, CUBIC_FOOT],
  [/^ms?cf$/, 1e3 * CUBIC_FOOT],
  [/^mms?cf$/, 1e6 * CUBIC_FOOT],
  [/^bs?cf$/, 1e9 * CUBIC_FOOT],
  [/^[ns]?m[3³]$|^cubic met(?:re|er)s?$/, 1],
  [/^ms?cm$/, 1e6],
  [/^bs?cm$/, 1e9],
];

/** How many of `unit` one of a cubic measure holds. The heat content is in MJ for each cubic metre. */
export function unitsInCubic(name: string, unit: string, heatContent: number): number | undefined {
  const cubicMetres = CUBIC_MEASURES.find(([spellings]) => spellings.test(name.toLowerCase()))?.[1];
  const perMegajoule = unitsPer('MJ', unit);
  return cubicMetres && perMegajoule && cubicMetres * heatContent * perMegajoule;
}

/** How a market quotes heat content: the unit, its size in MJ for each cubic metre, a typical figure, and a store's measure. */
export function heatScaleOf(unit: string): { unit: string; size: number; usual: number; measure: string } {
  return unitNamed(unit) === 'MMBtu'
    ? { unit: 'Btu/cf', size: BTU_IN_MJ / CUBIC_FOOT, usual: 1037, measure: 'Bcf' }
    : { unit: 'kWh/m³', size: 3.6, usual: 11, measure: 'mcm' };
}

export function usualHeatContent(unit: string): number {
  const { usual, size } = heatScaleOf(unit);
  return usual * size;
}

export function describeHeatContent(heatContent: number, unit: string): string {
  const scale = heatScaleOf(unit);
  return `${figure(tidy(heatContent / scale.size))} ${scale.unit}`;
}
