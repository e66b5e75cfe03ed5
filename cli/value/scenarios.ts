import { parseWith } from '../../core/case/parse';
import { figure } from '../../core/case/problem';
import type { Case } from '../../core/case/schema';
import { namedShock, settingText } from '../../core/case/wording';
import { partOf, type EngineContext } from '../../core/engines/context';
import { valueCase } from '../../core/engines/value-case';
import { baseOf } from '../../core/scenarios/comparison';
import { unchanged, type ImpliedVolatility, type Outcome, type StudyResult } from '../../core/scenarios/results';
import { studySchema, type DialName, type Study } from '../../core/scenarios/schema';
import { checkedCount, runStudy } from '../../core/scenarios/study';
import type { RunJob } from '../engine';
import { aboutFile, readJson } from '../files';
import { figuresLike, percent, printResult, table, withNotes } from '../print';

type Labelled = [label: string, outcome: Outcome];

export function readStudy(file: string): Promise<Study> {
  return aboutFile(file, () => {
    const study = parseWith(studySchema, readJson(file));
    checkedCount(study);
    return study;
  });
}

function describeImplied(implied: ImpliedVolatility): string {
  if ('problem' in implied) return implied.problem;
  const volatilities = (side: 'model' | 'implied'): string =>
    implied.factors.map((factor) => percent(factor[side])).join(' / ');
  const error = implied.percentError > 0 ? ` ± ${percent(implied.percentError / 100)}` : '';
  return (
    `A price of ${figure(implied.offeredPrice)} implies a volatility of ${volatilities('implied')}. The model has ` +
    `${volatilities('model')}; the change is ${percent(implied.volatilityPercent / 100)}${error}.` +
    implied.warnings.map((warning) => `\n${warning}`).join('')
  );
}

/** A row for each outcome; under the table, what was assumed and why a row is empty. */
function outcomeTable(title: string, rows: Labelled[], money: (amount: number | null) => string): string {
  const keys = ['value', 'change', 'changeError', 'intrinsic', 'extrinsic'] as const;
  const remarks = rows.flatMap(([label, outcome]) =>
    ('problem' in outcome ? [outcome.problem] : outcome.warnings).map((remark) => `${label}: ${remark}`),
  );
  const figures = rows.map(([label, outcome]) => [
    label,
    ...keys.map((key) => money('problem' in outcome ? null : outcome[key])),
  ]);
  return [
    table([[title, 'Value', 'Change', 'Error of change', 'Intrinsic', 'Extrinsic'], ...figures]),
    ...remarks,
  ].join('\n');
}

function describeStudy(input: Case, result: StudyResult): string[] {
  const { base, scenarios, ladder, heatMap, tornado, impliedVolatility } = result;
  const money = figuresLike(base.value, base.intrinsic);
  const named = (shock: DialName, setting: number): string =>
    `${namedShock(shock, input).label} ${settingText(namedShock(shock, input), setting)}`;
  const steps = ladder?.values.map((setting, at): Labelled => [named(ladder.shock, setting), ladder.outcomes[at]]);
  const cells = heatMap?.rows.values.flatMap((row, i) =>
    heatMap.columns.values.map((column, j): Labelled => [
      `${named(heatMap.rows.shock, row)}, ${named(heatMap.columns.shock, column)}`,
      heatMap.outcomes[i][j],
    ]),
  );
  const swings = tornado?.flatMap(({ shock, down, up }) =>
    [down, up].map(({ setting, outcome }): Labelled => [named(shock, setting), outcome]),
  );
  const tables = {
    Scenario: [
      ['Base', unchanged(base)],
      ...scenarios.map((scenario): Labelled => [scenario.name, scenario]),
    ] satisfies Labelled[],
    Ladder: steps,
    'Heat map': cells,
    Tornado: swings,
  };
  const simulation = result.paths > 0 ? `, ${figure(result.paths)} paths, base error ${money(base.standardError)}` : '';
  return [
    `${result.name}\n${result.method}${simulation}, amounts in ${result.currency}`,
    ...Object.entries(tables).flatMap(([title, rows]) => (rows ? [outcomeTable(title, rows, money)] : [])),
    ...(impliedVolatility ? [describeImplied(impliedVolatility)] : []),
  ];
}

/** The JSON also holds all that `value` always gives, for the base under the study's own method. */
export function printStudy(input: Case, notes: string[], study: Study, json: boolean | undefined, run: RunJob): void {
  const work = (context: EngineContext): StudyResult => {
    const valuation = json ? valueCase(baseOf(input), partOf(context, 0, 0.2)) : undefined;
    return { ...runStudy({ case: input, study }, partOf(context, 0.2, 1), valuation), ...valuation };
  };
  printResult(
    withNotes(notes, () => run(work)),
    json,
    (result) => describeStudy(input, result),
  );
}
