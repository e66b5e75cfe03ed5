<script setup lang="ts" generic="Row extends Flow | Hedge">
import { shallowRef } from 'vue';
import { inputError } from '../../../../core/case/problem';
import type { Flow, Hedge } from '../../../../core/case/schema';
import type { ImportOptions, Question, Sheet } from '../../../../core/market/import/types';
import { useNotices } from '../../../stores/notices';
import type { Units } from '../../../ui/format/labels';
import { formatNumber } from '../../../ui/format/numbers';
import ImportButton from '../../../ui/import/ImportButton.vue';
import PasteQuestion from '../PasteQuestion.vue';
import { merged, readLedgerRows } from './file';
import type { ListName } from './table';

/** Adds the rows of a CSV file or a workbook to one of a ledger's lists. */
const props = defineProps<{ list: ListName; units: Units }>();
const model = defineModel<Row[]>();
const notices = useNotices();
/** It is read in the window, which waits meanwhile. The longest ledger takes under a megabyte. */
const MOST_MEGABYTES = 10;
const asking = shallowRef<{ question: Question; answer(value: string): void }>();

function add(sheets: Sheet[], answers: ImportOptions): void {
  asking.value = undefined;
  const { rows, question } = readLedgerRows(sheets, props.list, props.units, answers);
  if (question) {
    const answer = (value: string): void =>
      void notices.attempt(() => add(sheets, { ...answers, [question.option]: value }));
    asking.value = { question, answer };
    return;
  }
  const before = model.value;
  const after = merged(before ?? [], rows as Row[]);
  model.value = after;
  const replaced = (before?.length ?? 0) + rows.length - after.length;
  const instead = replaced > 0 ? `, in place of ${formatNumber(replaced, 0)} that the ledger had` : '';
  notices.tell(`Imported ${formatNumber(rows.length, 0)} ${props.list}${instead}.`, {
    label: 'Undo',
    run: () => (model.value = before),
  });
}

async function open(file: File): Promise<void> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw inputError(
      `${file.name} has ${formatNumber(file.size / 1e6, 1)} MB, but a ledger's file may have ${MOST_MEGABYTES}.`,
    );
  }
  const { readSheets } = await import('../../../../core/market/import/source');
  add(readSheets(new Uint8Array(await file.arrayBuffer())), {});
}
</script>

<template>
  <ImportButton :label="`Import ${list}…`" @offer="notices.attempt(() => open($event))" />
  <PasteQuestion v-if="asking" :question="asking.question" @answer="asking.answer" @cancel="asking = undefined" />
</template>
