import { percentile } from '../load/measure';

export interface Comparison {
  work: string;
  unit: string;
  peer: string;
  goal: number;
  /** One figure for each round; higher is better. */
  ours: number[];
  theirs: number[];
}

const median = (values: number[]) => percentile(values, 0.5);

export const HEADER = '| work | Strongroom | peer | ratio | goal | |\n| --- | --: | --- | --: | --: | --- |';

export function row({ work, unit, peer, goal, ours, theirs }: Comparison): string {
  const figure = (values: number[]) => `${Math.round(median(values)).toLocaleString('en')}${unit}`;
  const ratio = median(ours) / median(theirs);
  const cells = [
    work,
    figure(ours),
    `${peer}, ${figure(theirs)}`,
    `${ratio.toFixed(2)}×`,
    `${goal}×`,
    ratio >= goal ? 'met' : 'missed',
  ];
  return `| ${cells.join(' | ')} |`;
}
