<script setup lang="ts" generic="Row">
import { computed, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Imported, ImportOptions, ImportRequest, Question, SkippedRow } from '../../../core/market/import/types';
import type { JobOptions } from '../../bridge/jobs';
import { useTask } from '../../bridge/task';
import SelectField from '../fields/SelectField.vue';
import { formatNumber } from '../format/numbers';
import type { Column } from '../tables/columns';
import DataTable from '../tables/DataTable.vue';
import WarningList from '../widgets/WarningList.vue';
import { nameOf, sourceOf, type Offer } from './offer';
import OpenQuestion from './OpenQuestion.vue';

/** Shows what was understood and skipped, and asks what is open. The slot holds the buttons that accept the rows. */
const props = defineProps<{
  offer: Offer;
  /** What one row is, such as "quote". */
  noun: string;
  columns: Column<Row>[];
  read: (request: ImportRequest, options: JobOptions) => Promise<Imported<Row>>;
  warningsAbout?: (rows: Row[]) => string[];
}>();
defineEmits<{ close: [] }>();
defineSlots<{ default(props: { rows: Row[]; ready: boolean; subject: string }): unknown }>();

const SKIPPED_COLUMNS: Column<SkippedRow>[] = [
  { label: 'Row', value: (row) => row.line, format: String },
  { label: 'Reason', value: (row) => row.reason },
  { label: 'Content', value: (row) => row.text },
];

const dialog = useTemplateRef('dialog');
const task = useTask();
const options = shallowRef<ImportOptions>({});
/** Outlasts a failure, so that a wrong answer can be changed. */
const imported = shallowRef<Imported<Row>>();

const open = computed(() => imported.value?.questions.find(({ answer }) => answer === undefined));
const settled = computed(() => imported.value?.questions.filter(({ answer }) => answer !== undefined) ?? []);
const rows = computed(() => (task.problem ? [] : (imported.value?.rows ?? [])));
const warnings = computed(() => (rows.value.length > 0 ? (props.warningsAbout?.(rows.value) ?? []) : []));
const counted = (count: number, noun: string): string => `${formatNumber(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
/** The file, and the part of it that the user chose. */
const subject = computed(() => {
  const { sheet, filters = [], column } = options.value;
  return [nameOf(props.offer), sheet, ...filters.map((filter) => filter.slice(filter.indexOf('=') + 1)), column]
    .filter(Boolean)
    .join(', ');
});

async function readOffer(): Promise<void> {
  const result = await task.run(async (job) =>
    props.read({ source: await sourceOf(props.offer), options: options.value }, job),
  );
  if (result) imported.value = result;
}

function answer(question: Question, value: string | undefined): void {
  if (value === undefined) return;
  const { filters = [] } = options.value;
  if (question.option === 'sheet') {
    options.value = { sheet: value };
  } else if (question.option === 'filters') {
    // Later filters were chosen among the rows that this one kept.
    const place = filters.findIndex((filter) => filter.startsWith(`${question.subject}=`));
    options.value = { ...options.value, filters: [...(place < 0 ? filters : filters.slice(0, place)), value] };
  } else {
    options.value = { ...options.value, [question.option]: value };
  }
  if (imported.value && question.answer !== undefined) {
    const questions = imported.value.questions.map((other) =>
      other === question ? { ...other, answer: value } : other,
    );
    imported.value = { ...imported.value, questions };
  }
}

watch(options, readOffer, { immediate: true });
watch(
  () => props.offer,
  () => {
    imported.value = undefined;
    options.value = {};
  },
);
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" class="panel" :aria-label="`Import ${noun}s`" @close="$emit('close')">
    <div class="stack content" :aria-busy="task.busy">
      <h2 class="truncate">
        Import {{ noun }}s <span class="muted">{{ nameOf(offer) }}</span>
      </h2>
      <div v-if="settled.length > 0" class="field-grid">
        <SelectField
          v-for="question in settled"
          :key="question.subject"
          :model-value="question.answer"
          :label="question.subject"
          :options="question.choices"
          @update:model-value="answer(question, $event)"
        />
      </div>

      <div v-if="task.problem" class="fill">
        <p class="message error" role="alert">{{ task.problem.message }}</p>
      </div>
      <p v-else-if="!imported" class="empty" role="status">Reading…</p>
      <OpenQuestion v-else-if="open" :key="open.subject" :question="open" @answer="answer(open, $event)" />
      <template v-else>
        <p v-if="imported.notes.length > 0" class="message">{{ imported.notes.join(' ') }}</p>
        <WarningList :warnings="warnings" />
        <div class="fill tables">
          <DataTable :title="`${counted(rows.length, noun)} read`" :columns="columns" :rows="rows" :stale="task.busy" />
          <DataTable
            :title="`${counted(imported.skippedCount, 'row')} skipped`"
            :columns="SKIPPED_COLUMNS"
            :rows="imported.skipped"
            :stale="task.busy"
            empty="Every row was understood."
          />
        </div>
      </template>

      <footer class="row">
        <span class="hint fill">Nothing changes until you accept.</span>
        <button type="button" class="button" @click="dialog?.close()">Cancel</button>
        <slot :rows="rows" :ready="rows.length > 0 && !task.busy" :subject="subject" />
      </footer>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(1040px, 92vw);
  height: min(780px, 90vh);
  padding: 14px;
  color: inherit;
  box-shadow: var(--shadow);
}

dialog::backdrop {
  background: rgb(8 12 18 / 55%);
}

.content {
  height: 100%;
}

h2 {
  flex: none;
  font-size: 15px;
}

h2 > span {
  margin-left: 6px;
  font-weight: 400;
}

.tables {
  display: grid;
  grid-template-columns: 1fr 1fr;
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
}
</style>
