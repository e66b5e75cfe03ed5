<script setup lang="ts">
import { computed } from 'vue';
import { useDocuments } from '../../stores/documents';
import { useSelection } from '../../stores/selection';
import SelectField from '../fields/SelectField.vue';

/** The selected contract's model: its hub's, whichever that becomes, or one of its own. */
const documents = useDocuments();
const selection = useSelection();

const HUBS = 0;
const modelId = computed({
  get: () => selection.record?.body.modelId ?? HUBS,
  set: (id) => selection.choose('modelId', id === HUBS ? undefined : id),
});
const options = computed(() => [
  { value: HUBS, label: `Hub’s: ${documents.find('model', selection.hub?.body.modelId)?.name ?? 'none'}` },
  ...documents.ofKind('model').map(({ id, name }) => ({ value: id, label: name })),
]);
</script>

<template>
  <SelectField v-model="modelId" label="Model" :options="options" :disabled="!selection.contract || selection.asHeld" />
</template>
