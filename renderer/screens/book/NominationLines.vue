<script setup lang="ts">
import { computed } from 'vue';
import { spanWords } from '../../../core/case/day-words';
import type { Nomination } from '../../../core/desk/close/nominations';
import type { ContractClose } from '../../../core/desk/close/report';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import { formatPrice, formatVolume } from '../../ui/format/numbers';
import { directionsOf, linesOf, verbOf, type NominationLine } from './nominations';

/** A contract's flows of one package: those recorded, and the advised `lines`, which are edited in place. */
const props = defineProps<{ contract: ContractClose; recorded: Nomination[]; lines: NominationLine[] }>();

const directions = computed(() => directionsOf(props.contract));
const priceUnit = computed(() => `${props.contract.currency}/${props.contract.unit}`);

function daysOf({ dates }: NominationLine): string {
  return spanWords({ firstDay: dates[0], lastDay: dates[dates.length - 1] });
}

function labelOf(what: string, line: NominationLine): string {
  return `${what} for ${props.contract.name}, ${daysOf(line)}`;
}

function recordedText({ direction, size = 0, price }: NominationLine): string {
  const verb = verbOf(props.contract, direction);
  if (direction === 0) return verb;
  return `${verb} ${formatVolume(size)} ${props.contract.unit} a day at ${formatPrice(price)} ${priceUnit.value}`;
}
</script>

<template>
  <div class="lines">
    <div v-for="line in linesOf(recorded)" :key="line.dates[0]" class="row line">
      <span class="days">{{ daysOf(line) }}</span>
      <span class="fill truncate">{{ recordedText(line) }}</span>
      <span class="badge">Recorded</span>
    </div>
    <div v-for="line in lines" :key="line.dates[0]" class="row line">
      <span class="days">{{ daysOf(line) }}</span>
      <SelectField v-model="line.direction" class="move" :label="labelOf('Move', line)" :options="directions" compact />
      <template v-if="line.direction">
        <NumberField
          v-model="line.size"
          class="volume"
          :label="labelOf('Volume', line)"
          :unit="`${contract.unit}/day`"
          :error="(line.size ?? 0) < 0 ? 'Type the volume without a sign.' : undefined"
          compact
        />
        <NumberField
          v-model="line.price"
          class="price"
          :label="labelOf('Price', line)"
          :unit="priceUnit"
          placeholder="Spot"
          compact
        />
      </template>
    </div>
  </div>
</template>

<style scoped>
.lines {
  --control-height: 24px;
  display: grid;
  gap: 3px;
}

.line {
  align-items: baseline;
  gap: 6px;
}

.days {
  flex: none;
  line-height: 24px;
  width: 142px;
}

.move {
  flex: none;
  width: 122px;
  font-weight: 600;
}

.volume {
  flex: none;
  width: 136px;
}

.price {
  flex: none;
  width: 128px;
}
</style>
