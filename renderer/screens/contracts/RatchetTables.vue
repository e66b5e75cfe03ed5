<script setup lang="ts" generic="Level extends TermRow & { inventory: number }">
import { isIsoDay, toDay, toIso } from '../../../core/case/days';
import type { RatchetTable, StorageTerms } from '../../../core/case/schema';
import DateField from '../../ui/fields/DateField.vue';
import FormProblems from '../../ui/fields/FormProblems.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import AppIcon from '../../ui/widgets/AppIcon.vue';
import type { RowColumn, TermRow } from './rows';
import RowsEditor from './RowsEditor.vue';

/** One list of dated ratchet tables. `name` is what a table is called, and `field` the list's place in the case. */
const props = defineProps<{ terms: StorageTerms; name: string; field: string; columns: RowColumn<Level>[] }>();
const tables = defineModel<(Omit<RatchetTable, 'levels'> & { levels: Level[] })[]>({ required: true });

const INTERPOLATIONS = [
  { value: 'step', label: 'Step: holds to the next row' },
  { value: 'linear', label: 'Linear between rows' },
] as const;

function nextLevel(last = tables.value[0].levels[0]): Level {
  return { ...last, inventory: (last.inventory + props.terms.capacity) / 2 };
}

/** A copy of the last table, from halfway through what is left of the term. */
function addTable(): void {
  const last = tables.value[tables.value.length - 1];
  const span = [last.from, props.terms.lastDay];
  const from = span.every(isIsoDay) ? toIso(Math.ceil((toDay(span[0]) + toDay(span[1])) / 2)) : '';
  tables.value.push({ ...last, from, levels: last.levels.map((level) => ({ ...level })) });
}
</script>

<template>
  <div v-for="(table, at) in tables" :key="at" class="stack inset" role="group" :aria-label="`${name} ${at + 1}`">
    <div class="heading">
      <DateField v-model="table.from" label="Applies from" :field="`${field}[${at}].from`" />
      <SelectField v-model="table.interpolation" label="Between rows" :options="INTERPOLATIONS" />
    </div>
    <RowsEditor
      v-model="table.levels"
      noun="row"
      :field="`${field}[${at}].levels`"
      :columns="columns"
      :new-row="nextLevel"
      required
      narrow
    >
      <button v-if="at === tables.length - 1" type="button" class="button" @click="addTable">
        <AppIcon name="plus" />Add a table from a later day
      </button>
      <button v-if="tables.length > 1" type="button" class="button quiet" @click="tables.splice(at, 1)">
        Remove this table
      </button>
    </RowsEditor>
    <FormProblems :within="`${field}[${at}]`" />
  </div>
</template>

<style scoped>
.inset {
  --rows-background: var(--surface-sunken);
  padding: 10px;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.heading {
  display: grid;
  grid-template-columns: 150px 220px;
  gap: 10px;
}
</style>
