/** Invented prices and a contract for a desk's morning. */
import fastChurn from '../../examples/fast-churn.json';

export const CURVES = {
  'ttf_2027-03-18.csv': 'Period,EUR/MWh\nDA,29\nBOM,30\nApr 27,31\nMay 27,35',
  'ttf_2027-03-19.csv': 'Period,EUR/MWh\nDA,28.5\nWeekend,27\nBOM,29.5\nApr 27,30.5\nMay 27,36',
};

export const STORE = {
  ...fastChurn,
  name: 'Store',
  valuationDate: '2027-03-18',
  market: { currency: 'EUR', unit: 'MWh', curve: { quotes: [{ period: 'Cal 27', price: 30 }] } },
  contract: {
    type: 'storage',
    firstDay: '2027-03-20',
    lastDay: '2027-05-31',
    capacity: 100_000,
    injectionRate: 5_000,
    withdrawalRate: 5_000,
  },
  engine: { paths: 500 },
};
