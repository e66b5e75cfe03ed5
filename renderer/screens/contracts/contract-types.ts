import type { Component } from 'vue';
import { calendarOf, toDay, type IsoDay } from '../../../core/case/days';
import type { ContractType, TermsOf } from '../../../core/case/schema';
import { daysOfQuote } from '../../../core/market/quotes';
import type { Draft } from '../../stores/documents';
import { useSelection } from '../../stores/selection';
import AsianForm from './AsianForm.vue';
import AsianPictures from './AsianPictures.vue';
import StorageForm from './StorageForm.vue';
import StoragePictures from './StoragePictures.vue';
import SwingForm from './SwingForm.vue';
import SwingPictures from './SwingPictures.vue';

interface Editor<Terms> {
  /** On the button that adds one, and as its first name. */
  short: string;
  newName: string;
  /** Takes the terms as its model, and `units`. */
  form: Component;
  /** Takes `terms`, `checked` and `units`. */
  pictures: Component;
  /** `price` is a typical forward price. */
  starting(term: { firstDay: IsoDay; lastDay: IsoDay }, price: number): Terms;
}

export const EDITORS: { [Type in ContractType]: Editor<TermsOf[Type]> } = {
  storage: {
    short: 'Storage',
    newName: 'New storage',
    form: StorageForm,
    pictures: StoragePictures,
    starting: (term) => ({ type: 'storage', ...term, capacity: 100_000, injectionRate: 1_000, withdrawalRate: 2_000 }),
  },
  swing: {
    short: 'Swing',
    newName: 'New swing',
    form: SwingForm,
    pictures: SwingPictures,
    starting: (term, strike) => ({
      type: 'swing',
      ...term,
      strike,
      dailyMax: 1_000,
      totalMin: 200_000,
      totalMax: 300_000,
    }),
  },
  asian: {
    short: 'Asian',
    newName: 'New Asian option',
    form: AsianForm,
    pictures: AsianPictures,
    starting: (term, strike) => ({ type: 'asian', ...term, right: 'call', strike }),
  },
};

/** The first year from April to March that has not begun before the date. */
function nextStorageYear(date: IsoDay): { firstDay: IsoDay; lastDay: IsoDay } {
  const year = calendarOf(toDay(date)).year + Number(date.slice(5) > '04-01');
  return { firstDay: `${year}-04-01`, lastDay: `${year + 1}-03-31` };
}

/** Adds a bid with terms to start from, and selects it. */
export function addContract(type: ContractType): Promise<Draft<'contract'>> {
  const { newName, starting } = EDITORS[type];
  return useSelection().createContract(newName, (date, quotes) => {
    const term = nextStorageYear(date);
    const opening = quotes.find((quote) => (daysOfQuote(quote)?.lastDay ?? 0) >= toDay(term.firstDay)) ?? quotes.at(-1);
    return starting(term, opening?.price ?? 0);
  });
}
