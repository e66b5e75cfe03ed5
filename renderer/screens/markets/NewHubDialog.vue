<script setup lang="ts">
import { ref } from 'vue';
import { hubFrom, isComplete, type NewHub } from '../../../core/desk/hub-proposal';
import { MARKET_NAMES, MARKETS, type MarketName } from '../../../core/market/conventions/markets';
import { request } from '../../bridge/client';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import ModalDialog from '../../ui/import/ModalDialog.vue';
import NewHubFields from '../../ui/import/NewHubFields.vue';

const emit = defineEmits<{ created: [id: number]; close: [] }>();
const documents = useDocuments();
const notices = useNotices();
const hub = ref<NewHub>({ name: '' });

function fillIn(marketName: MarketName): void {
  const { name, currency, unit } = MARKETS[marketName];
  hub.value = { marketName, name, currency, unit };
}

async function create(): Promise<void> {
  const payload = { name: hub.value.name, body: hubFrom(hub.value) };
  emit('created', (await documents.change(() => request('hubs.add', payload))).id);
  emit('close');
}
</script>

<template>
  <ModalDialog title="New hub" :width="660" @accept="notices.attempt(create)" @close="emit('close')">
    <div class="row">
      <span class="hint">Fill in for</span>
      <button v-for="name in MARKET_NAMES" :key="name" type="button" class="button" @click="fillIn(name)">
        {{ MARKETS[name].name }}
      </button>
    </div>
    <div class="field-grid fields"><NewHubFields v-model="hub" /></div>
    <p class="hint">The market gives the hub its business days, expiries and lot. You can change them under Terms.</p>
    <template #footer><button class="button primary" :disabled="!isComplete(hub)">Create</button></template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(4, minmax(0, 1fr));
}
</style>
