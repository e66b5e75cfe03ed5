<script setup lang="ts">
import { computed } from 'vue';
import type { Problem } from '../../../core/case/problem';
import type { DocumentKind } from '../../../electron/workspace/documents';
import type { Screen } from '../../../electron/workspace/requests';
import { isWithin } from '../fields/problems';
import { formMessage } from '../fields/wording';
import { useDocuments } from '../../stores/documents';
import { useNavigation } from '../../stores/navigation';

/** A problem with the current case, and a way to the screen on which it can be mended. */
const props = defineProps<{ problem: Problem }>();
const documents = useDocuments();
const navigation = useNavigation();

const HOMES: { part: string; screen: Screen; kind: DocumentKind }[] = [
  { part: 'contract', screen: 'contracts', kind: 'contract' },
  { part: 'market', screen: 'curves', kind: 'curve' },
  { part: 'model', screen: 'models', kind: 'model' },
];
const home = computed(() =>
  HOMES.find(({ part, screen }) => isWithin(props.problem.field ?? '', part) && screen !== navigation.screen),
);
</script>

<template>
  <div class="message error row" role="alert">
    <span class="fill">{{ formMessage(problem) }}</span>
    <button v-if="home" type="button" class="button" @click="navigation.screen = home.screen">
      {{ documents.ofKind(home.kind).length > 0 ? 'Edit the' : 'Add a' }} {{ home.kind }}
    </button>
  </div>
</template>
