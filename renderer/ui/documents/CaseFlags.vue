<script setup lang="ts">
import type { Flag } from '../../../core/desk/assemble-flags';
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';

/** The selected contract's lapsed or assumed inputs, each with its remedy. Given `flags` have remedies only with their `contractId`. */
const props = defineProps<{ flags?: Flag[]; contractId?: number }>();
const selection = useSelection();
const navigation = useNavigation();

function openHub(): void {
  selection.openHubId = selection.hub?.id;
  navigation.screen = 'markets';
}

function openModels(): void {
  navigation.screen = 'models';
}

function confirmStock(): void {
  if (selection.contract) selection.contract.body.stockDate = selection.market?.openFrom ?? selection.valuationDate;
}

function openLedger(): void {
  selection.contractView = 'ledger';
  navigation.screen = 'contracts';
}

const REMEDIES: Record<Flag['kind'], { label: string; run(): unknown }> = {
  'old-curve': { label: 'Add prices', run: openHub },
  'later-curve': { label: 'Add prices', run: openHub },
  'old-spot': { label: 'Add prices', run: openHub },
  'newer-prices': { label: 'Use them', run: () => (selection.pickedDate = undefined) },
  'old-stock': { label: 'Still right', run: confirmStock },
  'old-ledger': { label: 'Record', run: openLedger },
  'no-rate': { label: 'Set it', run: openHub },
  'undated-spot': { label: 'Answer', run: openHub },
  'no-weekend': { label: 'Add prices', run: openHub },
  'missing-fixing': { label: 'Add prices', run: openHub },
  'unquoted-month': { label: 'Add prices', run: openHub },
  'no-settlement': { label: 'Add prices', run: openHub },
  'example-model': { label: 'Fit a model', run: openModels },
  'preset-model': { label: 'Fit a model', run: openModels },
  'other-hub-model': { label: 'Fit a model', run: openModels },
  'far-from-options': { label: 'Match options', run: openModels },
};

function remedy({ kind }: Flag): void {
  if (props.contractId !== undefined) selection.contractId = props.contractId;
  REMEDIES[kind].run();
}
</script>

<template>
  <ul v-if="(flags ?? selection.flags).length > 0" class="flags" aria-label="Flags">
    <li
      v-for="flag in flags ?? selection.flags"
      :key="flag.kind"
      class="badge"
      :class="{ warning: !flag.standing }"
      :title="flag.message"
    >
      {{ flag.label }}
      <button v-if="!flags || contractId" type="button" @click="remedy(flag)">{{ REMEDIES[flag.kind].label }}</button>
    </li>
  </ul>
</template>

<style scoped>
.flags {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  margin: 0;
  padding: 0;
  list-style: none;
}

button {
  padding: 0 0 0 3px;
  border: 0;
  background: none;
  color: inherit;
  font-weight: 600;
  text-decoration: underline;
  cursor: pointer;
}
</style>
