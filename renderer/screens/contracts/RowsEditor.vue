<script setup lang="ts" generic="Row extends TermRow">
import { computed, ref, shallowRef } from 'vue';
import { LIMITS } from '../../../core/case/limits';
import type { ImportOptions, Question } from '../../../core/market/import/types';
import DateField from '../../ui/fields/DateField.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import { useFormRemarks } from '../../ui/fields/problems';
import TextField from '../../ui/fields/TextField.vue';
import { useHeatContent } from '../../ui/fields/typing';
import { formatNumber } from '../../ui/format/numbers';
import { useNotices } from '../../stores/notices';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import IconButton from '../../ui/widgets/IconButton.vue';
import PasteQuestion from './PasteQuestion.vue';
import { measureOf, pastedCells, readBlock, type RowColumn, type TermRow } from './rows';

/** A list of terms as a grid of fields, which takes a paste from a spreadsheet. The slot adds buttons under it. */
const props = defineProps<{
  /** What one row is, such as "limit". */
  noun: string;
  field: string;
  columns: RowColumn<Row>[];
  newRow: (last: Row | undefined) => Row;
  /** The last row cannot be removed. */
  required?: boolean;
  /** Opens on the last page. */
  latest?: boolean;
  pageRows?: number;
  /** The units stand in the headings, which leaves the cells room for their figures. */
  narrow?: boolean;
}>();
/** Undefined when there are none. */
const model = defineModel<Row[]>();
const notices = useNotices();
const heat = useHeatContent();

const perPage = computed(() => props.pageRows ?? 50);
/** The row that the page starts on, unless it would then not be full. */
const start = ref(props.latest ? Infinity : 0);
const rows = computed(() => model.value ?? []);
const lastStart = computed(() => Math.max(0, rows.value.length - perPage.value));
const first = computed(() => Math.max(0, Math.min(start.value, lastStart.value)));

const remarks = useFormRemarks();

function isIdle(index: number): boolean {
  return remarks.value.some(({ field, warns }) => warns && field === `${props.field}[${index}]`);
}

function placeholderOf(placeholder: RowColumn<Row>['placeholder'], row: Row): string | undefined {
  return typeof placeholder === 'function' ? placeholder(row) : placeholder;
}

function set(row: Row, key: string, value: TermRow[string]): void {
  Object.assign(row, { [key]: value });
}

function add(): void {
  start.value = Infinity;
  model.value = [...rows.value, props.newRow(rows.value.at(-1))];
}

function remove(index: number): void {
  const kept = rows.value.filter((_, at) => at !== index);
  model.value = kept.length > 0 ? kept : undefined;
}

function paste(event: ClipboardEvent, rowAt: number, columnAt: number): void {
  const cells = pastedCells(event.clipboardData?.getData('text/plain') ?? '');
  if (!cells) return;
  event.preventDefault();
  if (rowAt + cells.length > LIMITS.datedRows)
    return notices.tell(`Nothing was pasted: a list holds at most ${formatNumber(LIMITS.datedRows, 0)} rows.`);
  fill(cells, rowAt, columnAt, {});
}

/** A paste that waits for the user to say how it is to be read. */
const asking = shallowRef<{ question: Question; answer(value: string): void }>();

function fill(cells: string[][], rowAt: number, columnAt: number, answers: ImportOptions): void {
  const columns = props.columns.slice(columnAt);
  const { rows: block, ...met } = readBlock(
    cells,
    columns.map(({ kind }) => kind),
    answers,
    (at, values, down) => {
      const pasted = Object.fromEntries(values.flatMap((value, across) => [[columns[across].key, value] as const]));
      const measure = measureOf(columns[at], { ...rows.value[rowAt + down], ...pasted });
      return { unit: columns[at].unit, measure, heatContent: heat?.value() };
    },
  );
  const { question } = met;
  asking.value = question && {
    question,
    answer: (value) => fill(cells, rowAt, columnAt, { ...answers, [question.option]: value }),
  };
  if (question) return;
  if (met.cubic) heat?.use();
  if (met.refusal) notices.tell(`A pasted cell could not be read. ${met.refusal}`);
  const next = rows.value.map((row) => ({ ...row }));
  block.forEach((values, down) => {
    const row = (next[Math.min(rowAt + down, next.length)] ??= props.newRow(next.at(-1)));
    values.forEach((value, across) => set(row, columns[across].key, value));
  });
  model.value = next;
}
</script>

<template>
  <div class="stack rows">
    <PasteQuestion v-if="asking" :question="asking.question" @answer="asking.answer" @cancel="asking = undefined" />
    <table v-if="rows.length > 0" :class="{ crowded: narrow || columns.length > 5 }">
      <thead>
        <tr>
          <th v-for="column in columns" :key="column.key" scope="col" class="hint" :class="column.kind">
            {{ column.label }}<span v-if="narrow && column.unit" class="unit">{{ column.unit }}</span>
          </th>
          <td class="remove" />
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(row, at) in rows.slice(first, first + perPage)"
          :key="first + at"
          :class="{ idle: isIdle(first + at) }"
        >
          <td
            v-for="({ key, label, kind, unit, optional, placeholder }, columnAt) in columns"
            :key="key"
            @paste="paste($event, first + at, columnAt)"
          >
            <DateField
              v-if="kind === 'day'"
              :model-value="row[key] as string"
              :label="`${label}, ${noun} ${first + at + 1}`"
              :field="`${field}[${first + at}].${key}`"
              compact
              @update:model-value="set(row, key, optional ? $event || undefined : $event)"
            />
            <TextField
              v-else-if="kind === 'text'"
              :model-value="row[key] as string"
              :label="`${label}, ${noun} ${first + at + 1}`"
              :field="`${field}[${first + at}].${key}`"
              :placeholder="placeholderOf(placeholder, row)"
              compact
              @update:model-value="set(row, key, $event)"
            />
            <NumberField
              v-else
              :model-value="row[key] as number"
              :label="`${label}, ${noun} ${first + at + 1}`"
              :field="`${field}[${first + at}].${key}`"
              :unit="unit"
              :measure="measureOf(columns[columnAt], row)"
              :placeholder="placeholderOf(placeholder, row)"
              :percent="kind === 'percent'"
              :narrow="narrow"
              compact
              @update:model-value="set(row, key, $event)"
            />
          </td>
          <td>
            <IconButton
              icon="close"
              :label="`Remove ${noun} ${first + at + 1}`"
              :disabled="required && rows.length === 1"
              @click="remove(first + at)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <FormProblems :within="field" />
    <div class="row buttons">
      <button type="button" class="button" @click="add"><AppIcon name="plus" />Add {{ noun }}</button>
      <slot />
      <span v-if="lastStart > 0" class="row pages">
        <span class="hint">{{ first + 1 }} to {{ Math.min(first + perPage, rows.length) }} of {{ rows.length }}</span>
        <button type="button" class="button" :disabled="first === 0" @click="start = first - perPage">Earlier</button>
        <button type="button" class="button" :disabled="first === lastStart" @click="start = first + perPage">
          Later
        </button>
      </span>
    </div>
  </div>
</template>

<style scoped>
.rows {
  gap: 6px;
}

table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}

th {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--rows-background, var(--surface));
  font-weight: 400;
  text-align: left;
  vertical-align: bottom;
}

.idle :deep(.control) {
  border-color: var(--warning);
}

.crowded th.day {
  width: 92px;
}

.crowded th {
  font-size: 11px;
  line-height: 1.2;
}

.unit {
  display: block;
  overflow: hidden;
  text-overflow: ellipsis;
}

.crowded td {
  padding-right: 3px;
}

.crowded :deep(.control > .button) {
  display: none;
}

td {
  padding: 2px 6px 2px 0;
  vertical-align: top;
}

.remove {
  width: 26px;
}
td:last-child {
  padding-right: 0;
}
.buttons {
  flex-wrap: wrap;
}
.pages {
  margin-left: auto;
}
</style>
