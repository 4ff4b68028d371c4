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

/** Paid when a lot of one family directly follows a lot of another in one period, on top of its own setup. */
export interface Changeover {
  from: string;
  to: string;
  time?: number;
  cost?: number;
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
  /** Time that it may work beyond its capacity, unless that is 0. */
  overtime?: PerPeriod;
  /** Per unit of that time. */
  overtimeCost?: number;
  /** A pair that is not listed is free. */
  changeovers?: Changeover[];
}

export interface Route {
  line: string;
  /** Time per unit; 1 if absent. */
  unitTime?: number;
  setupTime?: number;
  setupCost?: number;
  minLot?: number;
  /** Lots are whole multiples of this. */
  lotMultiple?: number;
  unitCost?: number;
}

/** Goods on hand at the start. */
export interface StockBatch {
  quantity: number;
  /** The last period in which it can be delivered; never expires if absent. */
  lastPeriod?: number;
}

/** A lot that is made, at exactly this size. */
export interface FirmLot {
  line: string;
  period: number;
  quantity: number;
}

/** A part of one period's demand, by which reports name what is late. It does not change the plan. */
export interface Order {
  period: number;
  quantity: number;
  id?: string;
  customer?: string;
  /** The day that was asked for, if that is not the period's own. */
  originalDate?: string;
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
  /** The name by which changeovers know it; its id if absent. */
  family?: string;
  firmLots?: FirmLot[];
  orders?: Order[];
}

/** The names of the units that the figures are in, such as `min`, `kg` and `R$`. Reports show them; nothing is converted. */
export interface Units {
  time?: string;
  quantity?: string;
  money?: string;
}

export interface Problem {
  /** For editors; Freshlot does not read it. */
  $schema?: string;
  format?: 1;
  name?: string;
  units?: Units;
  /** A count, or a list of labels. */
  periods: number | string[];
  /** The labels are rising ISO dates, and shelf life, delay, holding and backlog count the days between them. */
  calendarDays?: boolean;
  resources?: Resource[];
  lines: Line[];
  products: Product[];
}
