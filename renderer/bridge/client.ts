import { ProblemError } from '../../core/case/problem';
import type { Bridge, Reply, RequestName, Requests } from '../../electron/workspace/requests';
import { createBrowserBridge } from './browser-bridge';
import { plain } from './plain';

declare global {
  interface Window {
    cavern?: Bridge;
  }
}

export const bridge: Bridge = window.cavern ?? createBrowserBridge();

export function unwrap<Result>(reply: Reply<Result>): Result {
  if (!reply.ok) throw new ProblemError(reply.problem);
  return reply.result;
}

/** Asks the workspace; throws a ProblemError if it refuses. */
export async function request<Name extends RequestName>(
  name: Name,
  payload: Requests[Name]['payload'],
): Promise<Requests[Name]['result']> {
  return unwrap(await bridge.request(name, plain(payload)));
}
