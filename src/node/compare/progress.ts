import { writeStderr } from '../output.js';
import { CLEAR_LINE, canShowStatus, clock, showStatus } from '../status-line.js';

const BAR_WIDTH = 24;

/** A bar on standard error, if that is a terminal. */
export class Progress {
  private readonly start = Date.now();
  private readonly ticker: NodeJS.Timeout | undefined;
  private made = 0;

  constructor(
    private readonly resumed: number,
    private readonly total: number,
  ) {
    if (canShowStatus() && resumed < total) this.ticker = setInterval(() => this.draw(), 1000);
    this.draw();
  }

  advance(): void {
    this.made++;
    this.draw();
  }

  end(): void {
    clearInterval(this.ticker);
    if (this.ticker) writeStderr(CLEAR_LINE);
  }

  private draw(): void {
    if (!this.ticker) return;
    const done = this.resumed + this.made;
    const seconds = (Date.now() - this.start) / 1000;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / this.total)).padEnd(BAR_WIDTH, '-');
    const left = this.made > 0 ? `, about ${clock((seconds / this.made) * (this.total - done))} left` : '';
    const line = `[${bar}] ${done}/${this.total} runs, ${clock(seconds)}${left}`;
    showStatus(line);
  }
}
