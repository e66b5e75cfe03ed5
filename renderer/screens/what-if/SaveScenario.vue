<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Case } from '../../../core/case/schema';
import { describeShocks } from '../../ui/inputs/dials';
import TextField from '../../ui/fields/TextField.vue';
import { useDocuments } from '../../stores/documents';
import { useNotices } from '../../stores/notices';
import { useWhatIf } from './store';

const props = defineProps<{ base: Case }>();
const whatIf = useWhatIf();
const documents = useDocuments();
const notices = useNotices();
const name = ref('');
const description = computed(() => describeShocks(props.base, whatIf.shocks ?? {}).join(', '));

async function save(): Promise<void> {
  const { shocks, units, bench } = whatIf;
  if (!shocks || !description.value) return;
  const saved = await documents.create('scenario', name.value.trim() || description.value, { shocks, units });
  bench.scenarioId = saved.id;
  name.value = '';
  whatIf.view = 'scenarios';
}

function update(): void {
  if (whatIf.loaded && whatIf.shocks) whatIf.loaded.body = { shocks: whatIf.shocks, units: whatIf.units };
}
</script>

<template>
  <form class="row save" @submit.prevent="notices.attempt(save)">
    <TextField
      v-model="name"
      class="fill"
      compact
      label="Scenario name"
      :placeholder="description || 'Scenario name'"
    />
    <button
      v-if="whatIf.loaded && !whatIf.isSaved"
      type="button"
      class="button"
      :title="`Save these shocks as “${whatIf.loaded.name}”`"
      :disabled="!whatIf.shocks"
      @click="update"
    >
      Update
    </button>
    <button type="submit" class="button primary" :disabled="!description || (whatIf.isSaved && !name)">
      Save scenario
    </button>
  </form>
</template>

<style scoped>
.save {
  padding: 8px 12px;
  border-top: 1px solid var(--line);
}
</style>
