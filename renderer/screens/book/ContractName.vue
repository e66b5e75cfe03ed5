<script setup lang="ts">
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';

/** A held contract's name, which opens its ledger. */
const props = defineProps<{ contract: { id: number; name: string } }>();
const selection = useSelection();
const navigation = useNavigation();

function open(): void {
  selection.contractId = props.contract.id;
  selection.contractView = 'ledger';
  navigation.screen = 'contracts';
}
</script>

<template>
  <button type="button" class="link truncate" :title="`Open the ledger of ${contract.name}`" @click="open">
    {{ contract.name }}
  </button>
</template>

<style scoped>
.link {
  display: block;
  max-width: 100%;
}
</style>
