<script setup lang="ts" generic="Kind extends DocumentKind">
import { computed, useTemplateRef, watch } from 'vue';
import type { DocumentKind } from '../../../electron/workspace/documents';
import { useDocuments, type Draft } from '../../stores/documents';

/** The slot holds the buttons that make a new document. A `compact` list gives each document one line. */
const props = defineProps<{
  kind: Kind;
  title: string;
  describe?: (draft: Draft<Kind>) => string;
  compact?: boolean;
  /** Those that go to the top. */
  first?: (draft: Draft<Kind>) => boolean;
}>();
const selectedId = defineModel<number>();
const documents = useDocuments();
const drafts = computed(() =>
  documents.ofKind(props.kind).sort((a, b) => Number(props.first?.(b) ?? 0) - Number(props.first?.(a) ?? 0)),
);

const list = useTemplateRef('list');
watch(
  [list, selectedId],
  () => list.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

function step(event: KeyboardEvent, by: number): void {
  const next = drafts.value.findIndex(({ id }) => id === selectedId.value) + by;
  if (next < 0 || next >= drafts.value.length) return;
  selectedId.value = drafts.value[next].id;
  (event.currentTarget as HTMLElement).querySelectorAll('button')[next].focus();
}
</script>

<template>
  <section class="panel document-list" :class="{ compact }" :aria-label="title">
    <header class="panel-header">
      <h2 class="fill">{{ title }}</h2>
      <slot v-if="compact" />
    </header>
    <div v-if="$slots.default && !compact" class="row new"><slot /></div>
    <p v-if="drafts.length === 0" class="empty">None yet.</p>
    <ul v-else ref="list" class="scroll" @keydown.up.prevent="step($event, -1)" @keydown.down.prevent="step($event, 1)">
      <li v-for="draft in drafts" :key="draft.id">
        <button
          type="button"
          :aria-current="draft.id === selectedId"
          :title="draft.name"
          @click="selectedId = draft.id"
        >
          <span class="name">{{ draft.name }}</span>
          <span class="row">
            <span class="hint fill truncate">{{ describe?.(draft) }}</span>
            <span v-if="draft.saveProblem" class="badge error">Not saved</span>
          </span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.document-list {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(210px, 15vw, 290px);
}

.new {
  flex-wrap: wrap;
  gap: 6px;
  padding: 0 10px 10px;
}

.new > :slotted(*) {
  flex: 1;
}

ul {
  margin: 0;
  padding: 0;
  border-top: 1px solid var(--line);
  list-style: none;
}

li > button {
  width: 100%;
  padding: 7px 10px 7px 9px;
  border: 0;
  border-left: 3px solid transparent;
  background: none;
  text-align: left;
  cursor: pointer;
}

li > button:hover {
  background: var(--surface-sunken);
}

li > button[aria-current='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
}

.name {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.compact li > button {
  display: flex;
  justify-content: space-between;
  gap: 10px;
  padding-block: 4px;
}

.compact .name {
  -webkit-line-clamp: 1;
}

.compact li .row {
  flex: none;
  max-width: 45%;
}
</style>
