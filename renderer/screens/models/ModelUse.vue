<script setup lang="ts">
import { computed } from 'vue';
import { useDocuments, type Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';
import { contractsApart, useForHub } from './hub-use';

/** What an edit of the model would revalue, and the way to give it to the hub in view. */
const props = defineProps<{ model: Draft<'model'> }>();
const documents = useDocuments();
const notices = useNotices();
const selection = useSelection();

const users = computed(() =>
  [...documents.ofKind('hub'), ...documents.ofKind('contract')]
    .filter(({ body }) => body.modelId === props.model.id)
    .map(({ name }) => name)
    .join('; '),
);
const hub = computed(() => selection.openHub);
const apart = computed(() => (hub.value ? contractsApart(hub.value) : []));

function moveContracts(): void {
  const moved = apart.value.map(({ body }) => ({ body, own: body.modelId }));
  for (const { body } of moved) body.modelId = undefined;
  const run = (): void => moved.forEach(({ body, own }) => (body.modelId = own));
  notices.tell(`Every contract on ${hub.value?.name} now uses its model.`, { label: 'Undo', run });
}
</script>

<template>
  <span class="hint truncate users" :title="users">{{ users ? `Used by ${users}` : 'Not in use' }}</span>
  <button v-if="hub && hub.body.modelId !== model.id" type="button" class="button" @click="useForHub(hub, model)">
    Use for this hub
  </button>
  <button
    v-else-if="apart.length > 0"
    type="button"
    class="button"
    :title="`These contracts have a model of their own: ${apart.map(({ name }) => name).join('; ')}`"
    @click="moveContracts"
  >
    Use for all contracts on this hub
  </button>
</template>

<style scoped>
/* In the line of the labels, which has room for long names. */
.users {
  position: absolute;
  top: 8px;
  right: 12px;
  max-width: 56%;
}

.button {
  margin-left: auto;
}
</style>
