import { figure } from '../../case/problem';

const MOST_NAMES = 3;

/** Each remark after the names of the contracts that it is about. What several say alike is said once. */
export function named<Contract extends { name: string }>(
  contracts: Contract[],
  remarksOf: (contract: Contract) => string[],
): string[] {
  const names = new Map<string, string[]>();
  for (const contract of contracts) {
    for (const remark of new Set(remarksOf(contract))) names.set(remark, [...(names.get(remark) ?? []), contract.name]);
  }
  return [...names].map(([remark, all]) => {
    const more = all.length > MOST_NAMES ? ` and ${figure(all.length - MOST_NAMES)} more` : '';
    return `${all.slice(0, MOST_NAMES).join(', ')}${more}: ${remark}`;
  });
}
