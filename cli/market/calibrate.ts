import { parseWith } from '../../core/case/parse';
import { figure, inputError, toProblem } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { importHistory } from '../../core/market/import/history';
import { calibrate } from '../../core/calibration/calibrate';
import {
  CONFIDENCE,
  FAMILY_NAMES,
  PARAMETERS_OF,
  type Calibration,
  type CalibrationRequest,
  type Family,
  type Parameters,
} from '../../core/calibration/types';
import { aboutFile, readBytes } from '../files';
import { figuresLike, percent, printResult, table } from '../print';
import { accountOf, asFlag, optionsOf, type ImportFlags } from './import';

export interface CalibrateFlags
  extends ImportFlags, Pick<CalibrationRequest, 'from' | 'to' | 'seed' | 'skipNonPositive'> {
  fit?: Family;
}

function describeCalibration(result: Omit<Calibration, 'charts'>): string[] {
  const { data, family, parameters, intervals, windows, tailDays, withoutTailDays } = result;
  const names = PARAMETERS_OF[family];
  const fixed = (value: number | undefined): string => value?.toFixed(4) ?? '-';
  const figures = (fit: Parameters): string[] => names.map((name) => fixed(fit[name]));
  const price = figuresLike(...tailDays.map((day) => day.price));
  return [
    `${FAMILY_NAMES[family]} on ${figure(data.rows)} prices, ${data.firstDay} (${figure(data.firstPrice)}) to ${data.lastDay} (${figure(data.lastPrice)})`,
    table([
      ['', ...names],
      ['Estimate', ...figures(parameters)],
      [`${percent(CONFIDENCE)} interval from`, ...names.map((name) => fixed(intervals[name]?.low))],
      ['to', ...names.map((name) => fixed(intervals[name]?.high))],
      [`Without the ${tailDays.length} largest moves`, ...figures(withoutTailDays)],
      [],
      ...windows.map((window) => [window.label, ...figures(window.parameters)]),
    ]),
    table([
      ['Largest moves', 'From', 'To', 'Deviations', 'Share of tail weight'],
      ...tailDays.map((day) => [
        day.date,
        price(day.previousPrice),
        price(day.price),
        day.deviations.toFixed(1),
        percent(day.share),
      ]),
    ]),
  ];
}

/** Names the flag that a refusal leaves open. */
function calibrateWithFlags(request: CalibrationRequest): Calibration {
  try {
    return calibrate(request);
  } catch (error) {
    const { field, message } = toProblem(error);
    throw field === 'skipNonPositive' ? inputError(message.replace(/\.$/, ' with --skip-non-positive.')) : error;
  }
}

export function showCalibration(file: string, flags: CalibrateFlags): Promise<void> {
  const [from, to] = (['from', 'to'] as const).map((end) =>
    parseWith(isoDaySchema.optional(), flags[end], [`--${end}`]),
  );
  return aboutFile(file, () => {
    const imported = importHistory(readBytes(file), optionsOf(flags));
    const account = accountOf(imported, asFlag);
    const { fit: family, seed, skipNonPositive } = flags;
    const fitted = calibrateWithFlags({ prices: imported.rows, from, to, family, seed, skipNonPositive });
    const result = {
      ...fitted,
      charts: undefined,
      skipped: imported.skipped,
      warnings: [...account, ...fitted.warnings],
    };
    printResult(result, flags.json, describeCalibration);
  });
}
