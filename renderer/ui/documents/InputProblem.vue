<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '../../../core/case/problem';
import { unitsOfHub } from '../../../core/desk/hub';
import type { Screen } from '../../../electron/workspace/requests';
import { isWithin } from '../fields/problems';
import { formMessage } from '../fields/wording';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';
import { useNotices } from '../../stores/notices';
import { useSelection } from '../../stores/selection';

/** A problem with the current case, and its remedy or a way to the screen on which it can be mended. */
const props = defineProps<{ problem: Problem }>();
const documents = useDocuments();
const navigation = useNavigation();
const notices = useNotices();
const selection = useSelection();

interface Remedy {
  label: string;
  run(): unknown;
}

function goTo(screen: Screen, label: string): Remedy | undefined {
  const run = (): void => {
    selection.openHubId = selection.openModelId = undefined;
    navigation.screen = screen;
  };
  return screen === navigation.screen ? undefined : { label, run };
}

function restore(kind: 'hub' | 'model', id: number | undefined, screen: Screen): Remedy | undefined {
  if (id !== undefined) return { label: `Restore the ${kind}`, run: () => documents.restore(id) };
  return documents.ofKind(kind).length === 0 ? goTo(screen, `Add a ${kind}`) : undefined;
}

const remedy = computed((): Remedy | undefined => {
  const { field = '' } = props.problem;
  const [record, hub] = [selection.record?.body, selection.hub?.body];
  if (field === 'hubId') return restore('hub', record?.hubId, 'markets');
  if (field === 'modelId') return restore('model', record?.modelId ?? hub?.modelId, 'models');
  if (field === 'units' && record && hub && selection.status === 'bid') {
    const units = unitsOfHub(hub);
    return { label: `Accept ${units.currency} and ${units.unit}`, run: () => selection.choose('units', units) };
  }
  if (isWithin(field, 'market')) return goTo('markets', 'Open the hub');
  if (isWithin(field, 'model')) return goTo('models', 'Edit the model');
  if (!isWithin(field, 'contract') && !isWithin(field, 'ledger')) return undefined;
  return goTo('contracts', record ? 'Edit the contract' : 'Add a contract');
});
</script>

<template>
  <div class="message error row" role="alert">
    <span class="fill">{{ formMessage(problem) }}</span>
    <button v-if="remedy" type="button" class="button" @click="notices.attempt(remedy.run)">{{ remedy.label }}</button>
  </div>
</template>
