import type { Extraction } from './extraction';

/** Writes paragraphs as lines, and a table's rows as lines with tabs between the cells. */
export class Layout {
  private cells = 0;
  private isFirstCell = true;
  private gap = '';
  private isAtStart = true;

  constructor(private readonly out: Extraction) {}

  text(text: string): void {
    if (text === '') return;
    this.out.write(this.gap + (this.cells > 0 ? text.replace(/[\t\n]/g, ' ') : text));
    this.gap = '';
    this.isAtStart = false;
  }

  /** A space, if text comes both before and after it. */
  space(): void {
    if (!this.isAtStart) this.gap = ' ';
  }

  endParagraph(): void {
    if (this.cells > 0) return this.space();
    this.out.endLine();
    this.restart();
  }

  startRow(): void {
    this.endParagraph();
    if (this.cells === 0) this.isFirstCell = true;
  }

  startCell(): void {
    if (this.cells++ > 0) return this.space();
    if (!this.isFirstCell) this.out.write('\t');
    this.isFirstCell = false;
    this.restart();
  }

  endCell(): void {
    this.cells = Math.max(0, this.cells - 1);
  }

  private restart(): void {
    this.gap = '';
    this.isAtStart = true;
  }
}
