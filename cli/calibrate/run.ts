import { calibrate } from '../../core/calibration/calibrate';
import { calibrateJointly } from '../../core/calibration/joint/calibrate';
import type { Calibration, CalibrationRequest, Family } from '../../core/calibration/types';
import { parseWith } from '../../core/case/parse';
import { inputError, toProblem } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { conventionsOfHistory } from '../../core/market/conventions/spot-history';
import { aboutFile } from '../files';
import { readHistory } from '../market/history';
import type { ImportFlags } from '../market/import';
import { printResult } from '../print';
import { describeJoint, describeOneFactor } from './describe';

export interface CalibrateFlags
  extends ImportFlags, Pick<CalibrationRequest, 'from' | 'to' | 'seed' | 'skipNonPositive'> {
  fit?: Family;
  futures?: string;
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

export async function showCalibration(file: string, flags: CalibrateFlags): Promise<void> {
  const [from, to] = (['from', 'to'] as const).map((end) =>
    parseWith(isoDaySchema.optional(), flags[end], [`--${end}`]),
  );
  const { fit: family, futures, seed, skipNonPositive, json } = flags;
  if (futures === undefined && flags.roll)
    throw inputError(`--roll is ${flags.roll}, but there is no --futures file to roll.`);
  const { history, warnings, notes, ...read } = await readHistory(file, futures, flags);
  const conventions = conventionsOfHistory(history, read);
  if (futures === undefined) {
    return aboutFile(file, () => {
      const fit = calibrateWithFlags({ prices: history.spot, conventions, from, to, family, seed, skipNonPositive });
      const result = {
        ...fit,
        charts: undefined,
        skipped: read.skipped,
        warnings: [...warnings, ...fit.warnings],
        notes: [...notes, ...fit.notes],
      };
      printResult(result, json, describeOneFactor);
    });
  }
  const fit = calibrateJointly({ history, conventions, from, to, family, seed });
  const remarks = { warnings: [...warnings, ...fit.warnings], notes: [...notes, ...fit.notes] };
  printResult({ ...fit, ...read, ...remarks }, json, describeJoint);
}
