import { ProblemError } from '../../core/case/problem';
import { cancelledError } from '../engine/host-context';
import type { EngineProcess, FromEngine, SpawnEngine } from '../engine/messages';
import type { HostEvent, JobTicket } from './protocol';

/** Enough for a valuation, a long what-if and a preview at once. */
const MOST_ENGINES = 3;
/** A cancelled job that has not stopped by now is killed with its process. */
const GRACE_MILLISECONDS = 700;

interface Job extends JobTicket {
  /** The part of its request's progress that it fills. */
  share: [from: number, to: number];
  kind: string;
  input: unknown;
  resolve(result: unknown): void;
  reject(error: ProblemError): void;
}

interface Engine {
  process: EngineProcess;
  ready: boolean;
  job?: Job;
  /** Set from a cancel until the job stops. */
  killTimer?: NodeJS.Timeout;
}

/** The id, or the lane, of a job that runs beside another. */
export function beside(name: string): string {
  return `${name}, beside`;
}

export interface HostListener {
  event(event: HostEvent): void;
  /** The progress of the running job that has no lane, for the task bar; undefined when there is none. */
  longJob?(fraction: number | undefined): void;
}

/**
 * Hands jobs to engine processes. Jobs without a lane run in turn. Each lane runs only its newest job, beside the
 * others, so that a slider never waits for a long valuation.
 */
export class JobQueue {
  private waiting: Job[] = [];
  private engines: Engine[] = [];
  private closed = false;

  constructor(
    private readonly spawn: SpawnEngine,
    private readonly listener: HostListener,
  ) {}

  /** Starts an engine ahead of the first job. */
  warmUp(): void {
    if (!this.closed && this.engines.length === 0) this.addEngine();
  }

  run({ jobId, lane }: JobTicket, kind: string, input: unknown, share: Job['share'] = [0, 1]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw cancelledError();
      this.cancelWhere((job) => job.jobId === jobId || (lane !== undefined && job.lane === lane));
      this.waiting.push({ jobId, lane, share, kind, input, resolve, reject });
      this.dispatch();
    }).finally(() => {
      if (lane === undefined) this.listener.longJob?.(undefined);
    });
  }

  cancel(jobId: string): void {
    this.cancelWhere((job) => job.jobId === jobId || job.jobId === beside(jobId));
  }

  cancelAll(): void {
    this.cancelWhere(() => true);
  }

  close(): void {
    this.closed = true;
    this.cancelAll();
    for (const engine of this.engines) this.retire(engine);
  }

  /** The caller hears at once; the engine is free again when it has stopped. */
  private cancelWhere(matches: (job: Job) => boolean): void {
    for (const job of this.waiting.filter(matches)) job.reject(cancelledError());
    this.waiting = this.waiting.filter((job) => !matches(job));
    for (const engine of this.engines) {
      if (!engine.job || engine.killTimer || !matches(engine.job)) continue;
      engine.job.reject(cancelledError());
      engine.process.send({ type: 'cancel' });
      engine.killTimer = setTimeout(() => this.retire(engine), GRACE_MILLISECONDS);
    }
  }

  private dispatch(): void {
    for (const job of [...this.waiting]) {
      if (this.engines.some((engine) => engine.job && engine.job.lane === job.lane)) continue;
      const idle = this.engines.find((engine) => engine.ready && !engine.job);
      if (!idle) {
        if (this.engines.length < MOST_ENGINES && this.engines.every((engine) => engine.ready)) this.addEngine();
        return;
      }
      this.waiting = this.waiting.filter((other) => other !== job);
      idle.job = job;
      idle.process.send({ type: 'run', kind: job.kind, input: job.input });
    }
  }

  private addEngine(): void {
    const engine: Engine = {
      ready: false,
      process: this.spawn({ message: (message) => this.hear(engine, message), exit: () => this.mourn(engine) }),
    };
    this.engines.push(engine);
  }

  private hear(engine: Engine, message: FromEngine): void {
    if (message.type === 'progress') {
      if (!engine.job || engine.killTimer) return;
      const { jobId, lane, share } = engine.job;
      const fraction = share[0] + (share[1] - share[0]) * message.fraction;
      this.listener.event({ ...message, fraction, jobId });
      if (lane === undefined) this.listener.longJob?.(fraction);
      return;
    }
    if (message.type === 'done') {
      const { reply } = message;
      if (reply.ok) engine.job?.resolve(reply.result);
      else engine.job?.reject(new ProblemError(reply.problem));
      // After a fault of ours, the threads and their memory are in no known state.
      if (!reply.ok && reply.problem.kind === 'fault') return this.retire(engine);
    }
    clearTimeout(engine.killTimer);
    engine.killTimer = undefined;
    engine.job = undefined;
    engine.ready = true;
    this.dispatch();
  }

  /** An engine that dies as it starts takes a waiting job with it; otherwise that job would start engines for ever. */
  private mourn(engine: Engine): void {
    if (!this.engines.includes(engine)) return;
    const message = engine.ready
      ? 'The engine stopped before it finished; the computer may be short of memory. Try again.'
      : 'The engine could not start. Try again, and reinstall Cavern if it happens again.';
    (engine.ready ? engine.job : this.waiting.shift())?.reject(new ProblemError({ kind: 'fault', message }));
    this.retire(engine);
  }

  private retire(engine: Engine): void {
    clearTimeout(engine.killTimer);
    this.engines = this.engines.filter((other) => other !== engine);
    engine.process.kill();
    this.dispatch();
  }
}
