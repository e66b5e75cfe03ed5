<script setup lang="ts">
import { computed } from 'vue';
import { unitsOfHub } from '../../../core/desk/hub';
import { useDocuments } from '../../stores/documents';
import { useSelection } from '../../stores/selection';
import DocumentSelect from './DocumentSelect.vue';

/** The selected contract's hub. One in another currency or unit values nothing until the user accepts that. */
const documents = useDocuments();
const selection = useSelection();

const hubId = computed({
  get: () => selection.hub?.id,
  set(id) {
    const [record, hub] = [selection.contract?.body, documents.find('hub', id)];
    if (!record || !hub) return;
    selection.choose('hubId', id);
    selection.choose('units', record.units ?? unitsOfHub(hub.body));
  },
});
</script>

<template>
  <DocumentSelect v-model="hubId" kind="hub" label="Hub" :disabled="selection.asHeld" />
</template>
