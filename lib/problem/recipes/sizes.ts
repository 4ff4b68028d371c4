export interface Sizes {
  periods: number;
  lines: number;
  products: number;
  /** Counting the workers. */
  resources: number;
  maxProducts: number;
}
