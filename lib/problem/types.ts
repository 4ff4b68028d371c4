/** One number for every period, or one per period. */
export type PerPeriod = number | number[];

export interface Resource {
  id: string;
  /** How much the open lines may use together. */
  available: PerPeriod;
}

/** A decision already taken: the line is open, or closed, in this period. */
export interface Pin {
  period: number;
  open: boolean;
}

export interface Line {
  id: string;
  /** Time for setups and production; 0 shuts the line. */
  capacity: PerPeriod;
  /** Paid for each period in which the line is open. */
  openingCost?: number;
  /** Most products set up in one period. */
  maxProducts?: number;
  /** Resources held while open, by resource id. */
  uses?: Record<string, number>;
  pinned?: Pin[];
}

export interface Route {
  line: string;
  /** Time per unit; 1 if absent. */
  unitTime?: number;
  setupTime?: number;
  setupCost?: number;
  minLot?: number;
  unitCost?: number;
}

/** Goods on hand at the start. */
export interface StockBatch {
  quantity: number;
  /** The last period in which it can be delivered; never expires if absent. */
  lastPeriod?: number;
}

export interface Product {
  id: string;
  /** A description, shown beside the id. */
  name?: string;
  /** One quantity per period. */
  demand: number[];
  routes: Route[];
  /** Per unit and period in stock. */
  holdingCost?: number;
  /** Per unit and period late; never late if absent. */
  backlogCost?: number;
  /** A unit made in period t can be delivered up to t + shelfLife. */
  shelfLife?: number;
  /** Most periods late. */
  maxDelay?: number;
  /** Per unit never delivered; all demand must be met if absent. */
  shortageCost?: number;
  stock?: StockBatch[];
  /** Per unit that expires. */
  wasteCost?: number;
}

export interface Problem {
  /** For editors; Freshlot does not read it. */
  $schema?: string;
  format?: 1;
  name?: string;
  /** A count, or a list of labels. */
  periods: number | string[];
  /** The labels are rising ISO dates, and shelf life, delay, holding and backlog count the days between them. */
  calendarDays?: boolean;
  resources?: Resource[];
  lines: Line[];
  products: Product[];
}
