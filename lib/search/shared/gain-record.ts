/** What one kind of work has cost, and how much of the gap it has closed. */
export class GainRecord {
  effort = 0;
  /** Over the later half of the effort. */
  recentGain = 0;
  private readonly gains: { effort: number; amount: number }[] = [];

  book(effort: number, gain: number): void {
    this.effort += effort;
    if (gain > 0) this.gains.push({ effort: this.effort, amount: gain });
    while (this.gains.length && this.gains[0].effort <= this.effort / 2) this.recentGain -= this.gains.shift()!.amount;
    this.recentGain = this.gains.length ? this.recentGain + Math.max(0, gain) : 0;
  }

  get rate(): number {
    return this.recentGain / (this.effort || 1);
  }
}
