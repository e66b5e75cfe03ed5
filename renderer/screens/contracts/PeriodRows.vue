<script setup lang="ts" generic="Row extends TermRow & Dates">
import { computed } from 'vue';
import { isIsoDay, toDay } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import type { Dates } from '../../../core/contracts/idle';
import { SPAN_LENGTHS, spansOf, type SpanLength } from '../../../core/typing/spans';
import { useNotices } from '../../stores/notices';
import { countOf } from './describe';
import { copiedDown, nextSpan, withSpans, type RowColumn, type TermRow } from './rows';
import RowsEditor from './RowsEditor.vue';

/** Rows of dated terms that can be laid out over the whole term in one step. */
const props = defineProps<{ term: Dates; noun: string; field: string; columns: RowColumn<Row>[] }>();
const rows = defineModel<Row[]>();
const notices = useNotices();

const hasTerm = computed(() => {
  const { firstDay, lastDay } = props.term;
  return (
    isIsoDay(firstDay) && isIsoDay(lastDay) && firstDay <= lastDay && toDay(lastDay) - toDay(firstDay) < LIMITS.termDays
  );
});

function layOut(length: SpanLength): void {
  if (!hasTerm.value) return notices.tell('Type the first and the last day of the contract first.');
  const before = JSON.stringify(rows.value);
  const laidOut = withSpans(rows.value ?? [], spansOf(props.term, length));
  if (JSON.stringify(laidOut) === before) notices.tell(`No row was added: every ${length} has a row in it already.`);
  rows.value = laidOut as Row[];
}

function removeAll(): void {
  const before = rows.value;
  rows.value = undefined;
  notices.tell(`Removed ${countOf(before?.length, props.noun)}.`, { label: 'Undo', run: () => (rows.value = before) });
}
</script>

<template>
  <div class="row">
    <span class="hint">Add a row for each</span>
    <button v-for="length in SPAN_LENGTHS" :key="length" type="button" class="button" @click="layOut(length)">
      {{ length }}
    </button>
  </div>
  <RowsEditor v-model="rows" v-bind="{ noun, field, columns }" :new-row="(last) => nextSpan(last, term) as Row" narrow>
    <button
      v-if="rows && rows.length > 1"
      type="button"
      class="button"
      title="Each empty cell takes the figure above it. A share of the period stays the same share"
      @click="rows = copiedDown(rows, columns)"
    >
      Fill down
    </button>
    <button v-if="rows && rows.length > 1" type="button" class="button quiet" @click="removeAll">Remove all</button>
  </RowsEditor>
</template>
