import { computed, inject, onScopeDispose, provide, shallowReactive, type ComputedRef, type InjectionKey } from 'vue';
import { toProblem, type Problem } from '../../../core/case/problem';
import type { IdleTerm } from '../../../core/contracts/idle';

/** How well a part of the form suits a problem's field: 0 not at all; the highest shows the message. */
type Claim = (field: string) => number;

interface Form {
  problems(): Problem[];
  remarks(): IdleTerm[];
  claims: Set<Claim>;
}

const FORM: InjectionKey<Form> = Symbol('form');

/** Lets every field below flag the problem that names its `field`. Put a `<FormProblems />` below too, for the rest. */
export function provideProblems(problems: () => Problem[], remarks: () => IdleTerm[] = () => []): void {
  provide(FORM, { problems, remarks, claims: shallowReactive(new Set<Claim>()) });
}

/** What a check throws, as a list. */
export function problemsOf(check: () => unknown): Problem[] {
  try {
    check();
    return [];
  } catch (error) {
    return [toProblem(error)];
  }
}

export function isWithin(field: string, part: string): boolean {
  return part === '' || field === part || field.startsWith(`${part}.`) || field.startsWith(`${part}[`);
}

export function useFormProblems(): ComputedRef<Problem[]> {
  const form = inject(FORM, undefined);
  return computed(() => form?.problems() ?? []);
}

/** The terms that are valid, but have no effect. */
export function useFormRemarks(): ComputedRef<IdleTerm[]> {
  const form = inject(FORM, undefined);
  return computed(() => form?.remarks() ?? []);
}

function claimed<Message extends { field?: string }>(messages: Message[] = [], claim: Claim, form?: Form): Message[] {
  const claims = [...(form?.claims ?? [])];
  return messages.filter(({ field = '' }) => claim(field) > 0 && claims.every((other) => other(field) <= claim(field)));
}

/** The problems that no other part of the form suits better, so that each message is shown once. */
export function useClaimedProblems(claim: Claim): ComputedRef<Problem[]> {
  const form = inject(FORM, undefined);
  form?.claims.add(claim);
  onScopeDispose(() => form?.claims.delete(claim));
  return computed(() => claimed(form?.problems(), claim, form));
}

/** The same for idle terms, under a claim that `useClaimedProblems` has made. */
export function useClaimedRemarks(claim: Claim): ComputedRef<IdleTerm[]> {
  const form = inject(FORM, undefined);
  return computed(() => claimed(form?.remarks(), claim, form));
}
