<script setup lang="ts">
import { useNavigation } from '../../stores/navigation';
import { useSelection } from '../../stores/selection';
import DocumentSelect from '../../ui/documents/DocumentSelect.vue';
import HoldButton from '../contracts/held/HoldButton.vue';

const navigation = useNavigation();
const selection = useSelection();
</script>

<template>
  <div class="screen">
    <section class="panel empty">
      <h2>No contract is held yet</h2>
      <p>
        The book is for the contracts that you have won. Each morning you import the prices. The book then gives the
        P&amp;L, the volumes to nominate and the hedges to trade.
      </p>
      <div v-if="selection.contract" class="row hold">
        <DocumentSelect v-model="selection.contractId" class="fill" kind="contract" label="Contract" />
        <HoldButton primary />
      </div>
      <button type="button" class="link" @click="navigation.screen = 'contracts'">Enter a new contract</button>
    </section>
  </div>
</template>

<style scoped>
.hold {
  align-items: end;
  width: 400px;
  color: var(--text);
  text-align: left;
}
</style>
