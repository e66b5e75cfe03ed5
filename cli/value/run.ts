import { parseWith } from '../../core/case/parse';
import { engineSchema, type Case, type EngineSettings } from '../../core/case/schema';
import { valuePosition } from '../../core/desk/position';
import { readCase, type ReadCase } from '../case-file';
import type { RunJob } from '../engine';
import { reportFailure } from '../exit';
import { aboutFile } from '../files';
import type { SimulationFlags } from '../flags';
import { printResult, withNotes } from '../print';
import { describeValuation } from './describe';
import { printStudy, readStudy } from './scenarios';

export interface ValueFlags extends SimulationFlags {
  method?: string;
  levels?: number;
  scenarios?: string;
}

function settingsOf({ method, paths, seed, levels }: ValueFlags): EngineSettings {
  const checked = parseWith(engineSchema.shape.method, method, ['--method']);
  const settings = Object.entries({ method: checked, paths, seed, inventoryLevels: levels });
  return Object.fromEntries(settings.filter(([, value]) => value !== undefined));
}

/** A bad case does not keep the others from being valued. */
export async function valueFiles(files: string[], flags: ValueFlags, run: RunJob): Promise<void> {
  const settings = settingsOf(flags);
  const study = flags.scenarios === undefined ? undefined : await readStudy(flags.scenarios);
  const value = ({ written, notes }: ReadCase): void => {
    const valued: Case = { ...written, engine: { ...written.engine, ...settings } };
    if (study) return printStudy(valued, notes, study, flags.json, run);
    const valuation = withNotes(notes, () => run((context) => valuePosition(valued, context)));
    printResult(valuation, flags.json, describeValuation);
  };
  for (const file of files) {
    if (file === '-') await (await import('./stream')).valueLines(value, flags.json);
    else await aboutFile(file, async () => value(await readCase(file))).catch(reportFailure);
  }
}
