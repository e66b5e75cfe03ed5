<script setup lang="ts">
import { computed } from 'vue';
import DateField from '../../ui/fields/DateField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import TextField from '../../ui/fields/TextField.vue';
import { METHOD_LABELS } from '../../ui/format/labels';
import { useDocuments } from '../../stores/documents';
import { useHistory } from './store';

const { filter } = useHistory();
const documents = useDocuments();

const METHODS = [
  { value: undefined, label: 'Any' },
  ...Object.entries(METHOD_LABELS).map(([value, label]) => ({ value, label })),
];
const contracts = computed(() => {
  const live = documents.ofKind('contract').map(({ id, name }) => ({ value: id, label: name }));
  const gone = filter.contractId !== undefined && !documents.find('contract', filter.contractId);
  return [
    { value: undefined, label: 'Any' },
    ...live,
    ...(gone ? [{ value: filter.contractId, label: 'A deleted contract' }] : []),
  ];
});

function clear(): void {
  Object.assign(filter, {
    search: undefined,
    contractId: undefined,
    method: undefined,
    from: undefined,
    to: undefined,
  });
}
</script>

<template>
  <div class="panel filters" role="search" aria-label="Runs">
    <TextField v-model="filter.search" label="Search" placeholder="Name of a contract, hub or model" />
    <SelectField v-model="filter.contractId" label="Contract" :options="contracts" />
    <SelectField v-model="filter.method" label="Method" :options="METHODS" />
    <DateField v-model="filter.from" label="Valuation date from" />
    <DateField v-model="filter.to" label="Valuation date to" />
    <button type="button" class="button" :disabled="!Object.values(filter).some(Boolean)" @click="clear">Clear</button>
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  flex: none;
  grid-template-columns: 3fr 2fr 140px 130px 130px auto;
  gap: 8px;
  padding: 8px 12px 10px;
}

button {
  margin-top: 20px;
}
</style>
