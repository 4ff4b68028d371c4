// What the server sends back to the page. Both sides compile this file, so it holds types alone.
export interface Answer {
  /** HTML, by the id of the element that it fills. */
  views?: Record<string, string>;
  revision?: string;
  isBusy?: boolean;
  hasPlant?: boolean;
  /** HTML: why the request was not carried out. */
  complaint?: string;
}
