<script setup lang="ts">
import { computed } from 'vue';
import type { DocumentKind } from '../../../electron/workspace/documents';
import SelectField from '../fields/SelectField.vue';
import { useDocuments } from '../../stores/documents';

const props = defineProps<{ kind: DocumentKind; label: string; disabled?: boolean }>();
const id = defineModel<number>();
const documents = useDocuments();
const options = computed(() => documents.ofKind(props.kind).map((draft) => ({ value: draft.id, label: draft.name })));
</script>

<template>
  <SelectField v-model="id" :label="label" :options="options" :disabled="disabled || options.length === 0" />
</template>
