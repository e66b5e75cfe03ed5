<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { LedgerList } from '../../../../core/desk/ledger-file/types';
import type { LedgerView } from '../../../../electron/workspace/desk/view-ledger';
import { request } from '../../../bridge/client';
import { useTask } from '../../../bridge/task';
import { useDocuments, type Draft } from '../../../stores/documents';
import { wordsFor } from '../../../../core/export/contract-words';
import type { Units } from '../../../ui/format/labels';
import ImportButton from '../../../ui/import/ImportButton.vue';
import TabBar from '../../../ui/widgets/TabBar.vue';
import BlotterView from './BlotterView.vue';
import FlowForms from './FlowForms.vue';
import FlowsPanel from './FlowsPanel.vue';
import LedgerImport from './LedgerImport.vue';
import { useOffer } from './offer';

/** What has been done under a held contract: its flows and its deals, typed, pasted or imported. */
const props = defineProps<{ draft: Draft<'contract'>; units: Units }>();
const documents = useDocuments();
const task = useTask();

const LISTS = [
  { value: 'flows', label: 'Flows' },
  { value: 'deals', label: 'Deals' },
] as const;
/** For pasted rows that come without headings. */
const HEADINGS = { flows: ['Gas day', 'Volume', 'Price'], deals: ['Trade date', 'Period', 'Volume', 'Price'] };

const words = computed(() => wordsFor(props.draft.body.contract.type).flows);
const list = ref<LedgerList>(words.value ? 'flows' : 'deals');
const view = shallowRef<LedgerView>();
const { offered, offer } = useOffer();

async function load(): Promise<void> {
  await documents.saveAll();
  view.value = (await task.run(() => request('ledger.view', { contractId: props.draft.id }))) ?? view.value;
}
watch(() => documents.revision, load, { immediate: true });

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain').replace(/^[\r\n]+|[\r\n]+$/g, '') ?? '';
  if (!text.includes('\t')) return;
  event.preventDefault();
  const first = text.split('\n', 1)[0].split('\t');
  const headings =
    /\d/.test(first[0]) && first.length <= HEADINGS[list.value].length
      ? HEADINGS[list.value].slice(0, first.length)
      : [];
  offered.value = {
    name: 'the clipboard',
    source: { text: headings.length > 0 ? `${headings.join('\t')}\n${text}` : text },
  };
}
</script>

<template>
  <div class="stack" @paste="paste">
    <div class="row">
      <TabBar v-if="words" v-model="list" label="Ledger" :tabs="LISTS" />
      <span class="hint fill"
        >You can paste rows from a spreadsheet here: {{ HEADINGS[list].join(', ').toLowerCase() }}.</span
      >
      <ImportButton :label="`Import ${list}…`" @offer="offer" />
    </div>
    <p v-if="task.problem" class="message error" role="alert">{{ task.problem.message }}</p>
    <BlotterView
      v-else-if="list === 'deals' && draft.body.hubId"
      class="fill"
      :hub-id="draft.body.hubId"
      :contract-id="draft.id"
    />
    <div v-else-if="view && words" class="fill parts">
      <FlowForms :contract-id="draft.id" :contract="draft.body.contract" v-bind="{ view, units }" />
      <FlowsPanel :contract-id="draft.id" :stock="words.stock" v-bind="{ view, units }" />
    </div>
    <LedgerImport
      v-if="offered"
      :contracts="[draft]"
      v-bind="{ list, units, ...offered }"
      @close="offered = undefined"
    />
  </div>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  grid-template-columns: 340px minmax(0, 1fr);
  gap: var(--gap);
}
</style>
