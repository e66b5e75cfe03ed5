import { figure, tidy } from '../../../core/case/problem';
import type { Dial } from '../../ui/inputs/dials';
import type { Outcome, StudyResult, Valued } from '../../../core/scenarios/results';
import type { TooltipContent } from '../../ui/charts/tooltip';
import { METHOD_LABELS } from '../../ui/format/labels';
import { decimalsFor, formatError, formatNumber, formatSigned } from '../../ui/format/numbers';
import { formMessage } from '../../ui/fields/wording';
import type { Column } from '../../ui/tables/columns';

export function valued(outcome: Outcome | undefined): Valued | undefined {
  return outcome && 'problem' in outcome ? undefined : outcome;
}

/** Why the scenario has no value, in a form's words. */
export function problemOf(outcome: Outcome | undefined): string | undefined {
  return outcome && 'problem' in outcome ? formMessage({ message: outcome.problem }) : undefined;
}

/** Every amount of a study takes the decimals of its base value, so that they line up. */
export function decimalsOf(result: StudyResult | undefined): number {
  return decimalsFor(result?.base.value ?? 0);
}

export function methodText({ method, changePaths }: StudyResult): string {
  return METHOD_LABELS[method] + (changePaths > 0 ? `, ${formatNumber(changePaths, 0)} paths` : '');
}

export function outcomeColumns<Row extends { outcome?: Outcome }>(
  result: StudyResult | undefined,
  unit: string,
): Column<Row>[] {
  const column = (label: string, key: Exclude<keyof Valued, 'warnings'>, format = formatNumber): Column<Row> => ({
    label,
    unit,
    value: ({ outcome }) => valued(outcome)?.[key],
    format: (amount) => format(amount, decimalsOf(result)),
  });
  return [
    column('Value', 'value'),
    column('Change', 'change', (amount, decimals) => formatSigned(amount ?? NaN, decimals)),
    ...(result?.paths
      ? [
          column('Standard error of change', 'changeError', (error, decimals = 0) =>
            formatError(error ?? NaN, decimals),
          ),
        ]
      : []),
    column('Intrinsic', 'intrinsic'),
    column('Extrinsic', 'extrinsic'),
  ];
}

export function outcomeRows(outcome: Outcome | undefined, result: StudyResult): TooltipContent['rows'] {
  if (!outcome) return [];
  if ('problem' in outcome) return [{ label: 'Cannot be valued', value: '' }];
  const decimals = decimalsOf(result);
  const error = outcome.changeError > 0 ? ` ± ${formatError(outcome.changeError, decimals)}` : '';
  return [
    { label: 'Value', value: formatNumber(outcome.value, decimals) },
    { label: 'Change', value: formatSigned(outcome.change, decimals) + error },
    { label: 'Intrinsic', value: formatNumber(outcome.intrinsic, decimals) },
    { label: 'Extrinsic', value: formatNumber(outcome.extrinsic, decimals) },
  ].map(({ label, value }) => ({ label, value: `${value} ${result.currency}` }));
}

/** Why the first of the outcomes without a value has none, and the first warning about the others. */
export function caveatsOf(outcomes: Outcome[]): string[] {
  const firstOf = (messages: string[], state: string): string[] =>
    messages
      .slice(0, 1)
      .map(
        (first) =>
          `${messages.length} of the ${outcomes.length} scenarios ${state}. ${messages.length > 1 ? 'The first: ' : ''}${first}`,
      );
  return [
    ...firstOf(
      outcomes.flatMap((outcome) => problemOf(outcome) ?? []),
      'cannot be valued',
    ),
    ...firstOf(
      outcomes.flatMap((outcome) => valued(outcome)?.warnings[0] ?? []),
      'came with a warning',
    ),
  ];
}

export function settingColumn({ label, unit, shownTimes }: Dial): Column<{ setting: number }> {
  const format = (shown: number): string => figure(shown).replace('-', '−');
  return { label, unit, value: ({ setting }) => tidy(setting * shownTimes), format };
}
