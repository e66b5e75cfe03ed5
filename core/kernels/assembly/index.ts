export { fillTerminalValues } from './best-values';
export { continuationAt } from './forward';
export { keepPolicy } from './grid';
export { setThread } from './memory';
export { listMoves } from './moves';
export { intrinsicPlan, intrinsicValues } from './plan';
export { abandonTask, awaitClaim, awaitFinish, claim, publish, runClaimed } from './pool';
export { solveRegression } from './regression';
export { findTriggers } from './triggers';
