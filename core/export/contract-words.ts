import { METHODS, type Contract, type Method } from '../case/schema';
import { METHOD_LABELS } from './labels';

/** The words for one direction of a daily move. */
export interface MoveWords {
  /** "Inject" */
  verb: string;
  /** "Injected" */
  done: string;
}

/** The words of a contract that decides a volume every day. */
export interface FlowWords {
  /** The running total, as a heading: "Stock". */
  stock: string;
  /** The same after a volume: 500 MWh "in store". */
  held: string;
  /** The engine's setting. */
  levels: string;
  /** Gas bought; a swing only sells. */
  inward?: MoveWords;
  outward: MoveWords;
  /** No move at all. */
  still: string;
}

/** How the screens speak of a type of contract. */
export interface ContractWords {
  name: string;
  /** What a path earns. */
  cash: string;
  /** What a figure for each unit is divided by: per unit of "capacity". */
  size: string;
  methods: { value: Method; label: string }[];
  flows?: FlowWords;
}

const ALL_METHODS = METHODS.map((value) => ({ value, label: METHOD_LABELS[value] }));

export const CONTRACT_WORDS = {
  storage: {
    name: 'Storage',
    cash: 'Cash flow',
    size: 'capacity',
    methods: ALL_METHODS,
    flows: {
      stock: 'Stock',
      held: 'in store',
      levels: 'Inventory levels',
      inward: { verb: 'Inject', done: 'Injected' },
      outward: { verb: 'Withdraw', done: 'Withdrawn' },
      still: 'Hold',
    },
  },
  swing: {
    name: 'Swing',
    cash: 'Cash flow',
    size: 'maximum take',
    methods: ALL_METHODS,
    flows: {
      stock: 'Total taken',
      held: 'taken',
      levels: 'Volume levels',
      outward: { verb: 'Take', done: 'Taken' },
      still: 'Take nothing',
    },
  },
  asian: {
    name: 'Asian option',
    cash: 'Payoff',
    size: 'volume',
    methods: [
      { value: 'lsmc', label: METHOD_LABELS['monte-carlo'] },
      { value: 'intrinsic', label: METHOD_LABELS.intrinsic },
    ],
  },
} satisfies Record<Contract['type'], ContractWords>;

export function wordsFor(type: Contract['type']): ContractWords {
  return CONTRACT_WORDS[type];
}
