<script setup lang="ts">
import { computed, ref } from 'vue';
import { isIsoDay } from '../../../core/case/days';
import { conventionsOf, unitsOfHub, type Hub } from '../../../core/desk/hub';
import { onMarket } from '../../../core/desk/hub-proposal';
import { CALENDAR_WORDS } from '../../../core/market/conventions/calendar';
import { ROLL_WORDS } from '../../../core/market/conventions/expiries';
import { EXCHANGE_LOTS, type Lot } from '../../../core/market/conventions/lots';
import { MARKET_NAMES, MARKETS, type Conventions, type MarketName } from '../../../core/market/conventions/markets';
import { ROLL_NAMES } from '../../../core/market/prices';
import { convertVolume } from '../../../core/market/units';
import DateField from '../../ui/fields/DateField.vue';
import NumberField from '../../ui/fields/NumberField.vue';
import SelectField from '../../ui/fields/SelectField.vue';
import IconButton from '../../ui/widgets/IconButton.vue';

/** A hub's market. Each part shows the market's own convention until the user changes it. */
const hub = defineModel<Hub>({ required: true });

function optionsOf<Value extends string>(words: Record<Value, string>): { value: Value; label: string }[] {
  return (Object.keys(words) as Value[]).map((value) => ({ value, label: words[value] }));
}

const MARKET_CHOICES = [
  ...MARKET_NAMES.map((value) => ({ value, label: MARKETS[value].name })),
  { value: undefined, label: 'Another market' },
];
const PACKAGES = optionsOf({ single: 'One price for all days', weekend: 'Day-ahead and Weekend' });
const CLOCKS = optionsOf({
  'America/Chicago': 'US Central',
  'Europe/Amsterdam': 'Central European',
  'Europe/London': 'UK',
});
const HOURS = Array.from({ length: 24 }, (_, value) => ({ value, label: `${String(value).padStart(2, '0')}:00` }));
const LOT_KINDS = [
  { value: undefined, label: 'No lots' },
  ...optionsOf({ lot: 'Each month (NYMEX)', hour: 'Each hour (TTF)', day: 'Each day (NBP)' }),
];

const conventions = computed(() => conventionsOf(hub.value));
const unit = computed(() => unitsOfHub(hub.value).unit);
const differs = computed(() => {
  const { marketName } = hub.value;
  return (
    marketName && JSON.stringify(conventionsOf(onMarket(hub.value, marketName))) !== JSON.stringify(conventions.value)
  );
});

function change(part: Partial<Conventions>): void {
  // Without a market the other conventions follow from the expiry rule, and must not move with it.
  Object.assign(hub.value, hub.value.marketName ? {} : conventions.value, part);
}

function setMarket(marketName: MarketName | undefined): void {
  Object.assign(hub.value, marketName ? onMarket(hub.value, marketName) : { ...conventions.value, marketName });
}

/** The size starts as the exchange's, in the hub's unit. */
function setLotKind(per: Lot['per'] | undefined): void {
  const usual = Object.values(EXCHANGE_LOTS).find(({ lot }) => lot.per === per);
  hub.value.lot = usual && { ...usual.lot, size: convertVolume(usual.lot.size, usual.unit, unit.value) ?? NaN };
}

const holiday = ref('');
function addHoliday(): void {
  if (!isIsoDay(holiday.value)) return;
  hub.value.holidays = [...new Set([...conventions.value.holidays, holiday.value])].sort();
  holiday.value = '';
}
</script>

<template>
  <section class="panel padded stack" aria-label="Market conventions">
    <header class="row">
      <h2 class="fill">Market conventions</h2>
      <button v-if="differs && hub.marketName" type="button" class="link" @click="setMarket(hub.marketName)">
        Reset to {{ MARKETS[hub.marketName].name }}’s
      </button>
    </header>
    <div class="field-grid">
      <SelectField
        :model-value="hub.marketName"
        label="Market"
        :options="MARKET_CHOICES"
        hint="Sets the other fields here"
        @update:model-value="setMarket"
      />
      <SelectField
        :model-value="conventions.calendar"
        class="wide"
        label="Business days"
        :options="optionsOf(CALENDAR_WORDS)"
        @update:model-value="change({ calendar: $event })"
      />
      <SelectField
        :model-value="conventions.packages"
        label="Before a weekend or holiday"
        :options="PACKAGES"
        @update:model-value="change({ packages: $event })"
      />
      <SelectField
        :model-value="conventions.roll"
        label="Expiry rule"
        :options="optionsOf(ROLL_NAMES)"
        :hint="`A month trades until ${ROLL_WORDS[conventions.roll]}`"
        @update:model-value="change({ roll: $event })"
      />
      <SelectField
        :model-value="hub.lot?.per"
        label="A lot delivers"
        :options="LOT_KINDS"
        @update:model-value="setLotKind"
      />
      <template v-if="hub.lot">
        <NumberField
          :model-value="hub.lot.size"
          label="Lot size"
          field="lot.size"
          :unit="`${unit}/${hub.lot.per === 'lot' ? 'month' : hub.lot.per}`"
          @update:model-value="hub.lot.size = $event ?? NaN"
        />
        <NumberField
          :model-value="hub.smallestTrade"
          label="Smallest trade"
          field="smallestTrade"
          unit="lots"
          :placeholder="String(conventionsOf({ ...hub, smallestTrade: undefined }).smallestTrade)"
          hint="Advised trades are multiples of it"
          @update:model-value="hub.smallestTrade = $event"
        />
      </template>
      <SelectField
        :model-value="conventions.gasDayStart.hour"
        label="Gas day starts"
        :options="HOURS"
        @update:model-value="change({ gasDayStart: { ...conventions.gasDayStart, hour: $event ?? 0 } })"
      />
      <SelectField
        :model-value="conventions.gasDayStart.timeZone"
        label="Time zone"
        :options="CLOCKS"
        @update:model-value="$event && change({ gasDayStart: { ...conventions.gasDayStart, timeZone: $event } })"
      />
    </div>
    <div class="row holidays">
      <DateField v-model="holiday" class="day" label="Another holiday" field="holidays" @keydown.enter="addHoliday" />
      <button type="button" class="button" :disabled="!isIsoDay(holiday)" @click="addHoliday">Add holiday</button>
      <span v-for="day in conventions.holidays" :key="day" class="row holiday">
        {{ day }}
        <IconButton
          icon="close"
          :label="`Remove the holiday ${day}`"
          @click="hub.holidays = conventions.holidays.filter((other) => other !== day)"
        />
      </span>
    </div>
  </section>
</template>

<style scoped>
.wide {
  grid-column: span 2;
}

.holidays {
  flex-wrap: wrap;
  align-items: flex-end;
}

.day {
  width: 140px;
}

.holiday {
  gap: 0;
}
</style>
