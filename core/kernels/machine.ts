export interface Machine {
  readonly threads: number;
}
