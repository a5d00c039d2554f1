import type { WriteStream } from 'node:tty';
import { printable } from './formats.js';

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal that is drawn again as work goes on. */
export class ProgressBar {
  private isShowing = false;

  constructor(private readonly terminal: WriteStream) {}

  show(task: string, done: number, total: number): void {
    const share = total > 0 ? Math.min(1, done / total) : 0;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const line = `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${printable(task)}`;
    this.terminal.write(ERASE_LINE + line.slice(0, (this.terminal.columns || 80) - 1));
    this.isShowing = true;
  }

  clear(): void {
    if (this.isShowing) this.terminal.write(ERASE_LINE);
    this.isShowing = false;
  }
}
