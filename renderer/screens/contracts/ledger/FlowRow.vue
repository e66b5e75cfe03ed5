<script setup lang="ts">
import { reactive, watch } from 'vue';
import type { Flow } from '../../../../core/case/schema';
import type { FlowLine } from '../../../../electron/workspace/desk/view-ledger';
import NumberField from '../../../ui/fields/NumberField.vue';
import { formatPrice, formatVolume } from '../../../ui/format/numbers';
import IconButton from '../../../ui/widgets/IconButton.vue';

/** A recorded flow, which is corrected as a field is left. `replace` says whether the workspace took the change. */
const props = defineProps<{ line: FlowLine; replace: (flow?: Flow) => Promise<unknown> }>();

const typed = reactive<{ volume?: number; price?: number }>({});
const recorded = (): typeof typed => ({ volume: props.line.flow.volume, price: props.line.flow.price });
watch(
  () => recorded().volume,
  (volume) => (typed.volume = volume),
  { immediate: true },
);
watch(
  () => recorded().price,
  (price) => (typed.price = price),
  { immediate: true },
);

async function correct(): Promise<void> {
  const { volume = 0, price } = typed;
  if (Number.isNaN(volume) || Number.isNaN(price)) return;
  if (!(await props.replace({ date: props.line.flow.date, volume, price }))) Object.assign(typed, recorded());
}
</script>

<template>
  <tr @change="correct">
    <th scope="row" class="text">{{ line.flow.date }}</th>
    <td><NumberField v-model="typed.volume" :label="`Volume on ${line.flow.date}`" compact /></td>
    <td>
      <NumberField
        v-model="typed.price"
        :label="`Price on ${line.flow.date}`"
        :placeholder="line.spot === null ? 'No spot price yet' : `Spot ${formatPrice(line.spot)}`"
        compact
      />
    </td>
    <td>{{ formatVolume(line.stock) }}</td>
    <td><IconButton icon="trash" :label="`Remove the flow of ${line.flow.date}`" @click="replace()" /></td>
  </tr>
</template>

<style scoped>
tr > td {
  padding: 2px 10px;
}
</style>
