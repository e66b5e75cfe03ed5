<script setup lang="ts">
import { ref } from 'vue';
import { hubFrom, isComplete, type NewHub } from '../../../core/desk/hub-proposal';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import ModalDialog from '../../ui/import/ModalDialog.vue';
import NewHubFields from '../../ui/import/NewHubFields.vue';

const emit = defineEmits<{ created: [id: number]; close: [] }>();
const documents = useDocuments();
const notices = useNotices();

const USUAL: NewHub[] = [
  { name: 'TTF', currency: 'EUR', unit: 'MWh' },
  { name: 'NBP', currency: 'GBp', unit: 'therm' },
  { name: 'Henry Hub', currency: 'USD', unit: 'MMBtu' },
];
const hub = ref<NewHub>({ name: '' });

async function create(): Promise<void> {
  emit('created', (await documents.create('hub', hub.value.name.trim(), hubFrom(hub.value))).id);
  emit('close');
}
</script>

<template>
  <ModalDialog title="New hub" :width="520" @accept="notices.attempt(create)" @close="emit('close')">
    <div class="field-grid"><NewHubFields v-model="hub" /></div>
    <div class="row">
      <span class="hint">Fill in</span>
      <button v-for="usual in USUAL" :key="usual.name" type="button" class="button small" @click="hub = { ...usual }">
        {{ usual.name }}
      </button>
    </div>
    <template #footer><button class="button primary" :disabled="!isComplete(hub)">Create</button></template>
  </ModalDialog>
</template>
