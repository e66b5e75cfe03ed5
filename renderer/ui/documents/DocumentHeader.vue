<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../../core/case/limits';
import { formMessage } from '../fields/wording';
import { useDocuments, type Draft } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import IconButton from '../widgets/IconButton.vue';

/** The open document's name, which is edited in place, its save state, and Duplicate and Delete. The slot adds actions. */
const props = defineProps<{ draft: Draft }>();
/** Asks the screen to open a copy, or a document whose deletion was undone. */
const emit = defineEmits<{ duplicated: [id: number]; restored: [id: number] }>();
const documents = useDocuments();
const notices = useNotices();

const name = computed({ get: () => props.draft.name, set: (text) => documents.rename(props.draft, text) });
const failure = computed(() => (props.draft.saveProblem?.kind === 'input' ? undefined : props.draft.saveProblem));

async function duplicate(): Promise<void> {
  emit('duplicated', (await documents.duplicate(props.draft)).id);
}

function remove(): Promise<void> {
  const { id } = props.draft;
  return documents.remove(props.draft, () => emit('restored', id));
}
</script>

<template>
  <header class="panel document-header">
    <div class="row">
      <input
        v-model="name"
        class="name fill"
        aria-label="Name"
        title="Rename"
        placeholder="Give it a name"
        :maxlength="LIMITS.nameLength"
        spellcheck="false"
      />
      <span v-if="draft.illustrative" class="badge" title="An example with made-up figures, not market data"
        >Illustrative</span
      >
      <span role="status" class="state">
        <span v-if="draft.saveProblem" class="badge error" :title="formMessage(draft.saveProblem)">Not saved</span>
        <span v-else class="hint">{{ draft.unsaved ? 'Saving…' : 'Saved' }}</span>
      </span>
      <slot />
      <IconButton
        icon="undo"
        label="Undo the last edit"
        :disabled="draft.earlier.length === 0"
        @click="documents.undoEdit(draft)"
      />
      <IconButton icon="copy" label="Duplicate" @click="notices.attempt(duplicate)" />
      <IconButton icon="trash" label="Delete" @click="notices.attempt(remove)" />
    </div>
    <div v-if="failure" class="message error row" role="alert">
      <span class="fill">{{ failure.message }} Your edit is still here.</span>
      <button type="button" class="button" @click="documents.save(draft)">Try again</button>
    </div>
  </header>
</template>

<style scoped>
.document-header {
  display: grid;
  flex: none;
  gap: 6px;
  padding: 6px;
}

.name {
  height: 30px;
  padding: 0 6px;
  border: 1px solid transparent;
  border-radius: 4px;
  background: none;
  font-size: 15px;
  font-weight: 600;
  text-overflow: ellipsis;
}

.name:hover {
  border-color: var(--line-strong);
}

.state {
  min-width: 52px;
  text-align: center;
}
</style>
