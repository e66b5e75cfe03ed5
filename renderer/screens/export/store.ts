import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Case } from '../../../core/case/schema';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { saveFile } from '../../bridge/files';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import { useValuation } from '../../stores/valuation';

/** Each export takes a run from the history. Without one, it takes what is on the Valuation screen. */
export const useExports = defineStore('exports', () => {
  const notices = useNotices();
  const selection = useSelection();
  const valuation = useValuation();
  /** The run whose report is open. */
  const report = shallowRef<StoredValuation>();

  function freshRun(): StoredValuation | undefined {
    if (valuation.stored && !valuation.stale) return valuation.stored;
    notices.tell(
      valuation.stored
        ? 'The inputs have changed since this result. Press Value, then export it.'
        : 'There is no result to export yet. Value a contract, or open a run in History.',
    );
    return undefined;
  }

  async function save(input: Case, extension: string, content: () => BlobPart | Promise<BlobPart>): Promise<void> {
    const saved = await notices.attempt(async () =>
      saveFile(`${input.name} ${input.valuationDate}`, extension, await content()),
    );
    if (saved) notices.tell(`Exported “${input.name}”.`);
  }

  async function saveWorkbook(run = freshRun()): Promise<void> {
    if (run)
      await save(run.case, 'xlsx', async () =>
        (await import('../../../core/export/valuation/workbook')).workbookOf(run),
      );
  }

  async function saveCase(run?: StoredValuation): Promise<void> {
    const input = run?.case ?? selection.currentCase;
    if (input) await save(input, 'json', () => `${JSON.stringify(input, null, 2)}\n`);
    else notices.tell('The case is not complete. See the message on the Valuation screen.');
  }

  function showReport(run = freshRun()): void {
    report.value = run;
  }

  return { report, saveWorkbook, saveCase, showReport };
});
