/** Reads a source so that every answer which an open question offers leads on to prices. */
import { ProblemError, toProblem } from '../../case/problem';
import { A_HISTORY, quoted, Reading } from './reading';
import { explained, type ParsedFile } from './source';
import type { ImportOptions, Question, Imported } from './types';

/** As many as the command line lists. */
export const LIKELIEST_CHOICES = 8;
/** Answers are tried until this many cells have been read again: about a second. */
const TRIED_CELLS = 1_500_000;
/** What any reading costs, as a count of cells. */
const OVERHEAD_CELLS = 5000;

export function withAnswer(options: ImportOptions, { option }: Question, value: string): ImportOptions {
  return { ...options, [option]: option === 'filters' ? [...(options.filters ?? []), value] : value };
}

export function openQuestionOf({ questions }: Pick<Imported<unknown>, 'questions'>): Question | undefined {
  return questions.find(({ answer }) => answer === undefined);
}

export function readWithAnswers<Row>(
  file: ParsedFile,
  options: ImportOptions,
  read: (reading: Reading) => Row[],
): Imported<Row> {
  let budget = TRIED_CELLS;
  const attempt = (chosen: ImportOptions): Imported<Row> => {
    const reading = new Reading(chosen);
    return reading.collect(() => read(reading));
  };
  const leadsOn = (before: ImportOptions, question: Question, value: string): boolean => {
    if ((budget -= file.cells + OVERHEAD_CELLS) < 0) return true;
    if (before.filters?.includes(value)) return false;
    const chosen = withAnswer(before, question, value);
    try {
      const next = openQuestionOf(attempt(chosen));
      return !next || next.choices.some((choice) => leadsOn(chosen, next, choice.value));
    } catch (error) {
      // If one column is a history, so are those beside it.
      const wholeTable = question.option === 'column' && toProblem(error).field === A_HISTORY;
      if (error instanceof ProblemError && !wholeTable) return false;
      throw error;
    }
  };
  const settled = (chosen: ImportOptions): Imported<Row> => {
    const imported = attempt(chosen);
    const open = openQuestionOf(imported);
    if (!open) return imported;
    let found = 0;
    const choices = open.choices.filter(
      ({ value }) => found >= LIKELIEST_CHOICES || (leadsOn(chosen, open, value) && ++found),
    );
    if (choices.length > 1)
      return {
        ...imported,
        questions: imported.questions.map((question) => (question === open ? { ...open, choices } : question)),
      };
    // With no answer left, the first one's refusal says why.
    const { value, label } = choices[0] ?? open.choices[0];
    if (chosen.filters?.includes(value)) return imported;
    const only = settled(withAnswer(chosen, open, value));
    return {
      ...only,
      warnings: [
        `${open.subject}: ${quoted(label)} is used, because no other choice gave any prices. Check that it is the one you want.`,
        ...only.warnings,
      ],
    };
  };
  try {
    return settled(options);
  } catch (error) {
    throw explained(error, file);
  }
}
