import type { CaseParts } from '../../../../core/desk/parts';
import { inputText } from '../../../../core/export/inputs/text';
import { differencesBetween } from '../../../../core/export/inputs/inputs';
import { caseOfTerms } from '../check';

export interface Change {
  label: string;
  before: string;
  after: string;
}

/** What an amendment changes, in words: the hub, the model, and each term and setting. */
export function changesBetween(held: CaseParts, amended: CaseParts): Change[] {
  const nameOf = (parts: CaseParts, key: 'hub' | 'model'): string =>
    (parts[key]?.name ?? 'None') + (key === 'model' && !parts.contract.body.modelId ? ' (the hub’s)' : '');
  const documents = (['hub', 'model'] as const).map((key) => ({
    label: key === 'hub' ? 'Hub' : 'Model',
    before: nameOf(held, key),
    after: nameOf(amended, key),
  }));
  const [before, after] = [held, amended].map(({ contract: { body } }) =>
    caseOfTerms({ contract: body.contract, engine: body.engine, market: { curve: {}, ...body.units } }),
  );
  const inputs = differencesBetween(before, after).map(({ label, unit, ...values }) => {
    const text = (value: number | string | undefined): string => inputText(value, unit);
    return { label, before: text(values.before), after: text(values.after) };
  });
  return [...documents.filter((change) => change.before !== change.after), ...inputs];
}
