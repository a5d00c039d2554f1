import { type ReactNode, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import { watchTheme } from '../context/theme';
import { compact, fixed } from './figures';
import { Empty } from './loaded';

export interface Series {
  readonly label: string;
  readonly values: readonly (number | null)[];
}

export const MARKS = {
  review: { letter: 'R', colour: '--muted', meaning: 'review' },
  version: { letter: 'V', colour: '--good', meaning: 'methodology version' },
  restatement: { letter: '!', colour: '--bad', meaning: 'restatement' },
} as const;

export interface ChartData {
  readonly dates: readonly string[];
  /** A second series is dashed, so that the two differ by more than colour. */
  readonly series: readonly Series[];
  readonly marks?: readonly { readonly date: string; readonly kind: keyof typeof MARKS }[];
  readonly stepped?: boolean;
  readonly format?: (value: number | null) => string;
}

const HEIGHT = 300;
const DAY_SECONDS = 86_400;

const secondsOf = (date: string): number => Date.parse(date) / 1000;
const dateOf = (seconds: number | null): string =>
  seconds ? new Date(seconds * 1000).toISOString().slice(0, 10) : '–';

/** A token's colour as the theme now resolves it. */
function colourOf(element: HTMLElement, token: string): string {
  element.style.outlineColor = `var(${token})`;
  return getComputedStyle(element).outlineColor;
}

function drawMarks(chart: uPlot, element: HTMLElement, marks: ChartData['marks'] = []): void {
  const { ctx, bbox } = chart;
  ctx.save();
  Object.assign(ctx, { font: `600 ${11 * uPlot.pxRatio}px sans-serif`, textAlign: 'center', textBaseline: 'bottom' });
  ctx.lineWidth = uPlot.pxRatio;
  ctx.setLineDash([2 * uPlot.pxRatio, 4 * uPlot.pxRatio]);
  for (const { date, kind } of marks) {
    const x = Math.round(chart.valToPos(secondsOf(date), 'x', true));
    if (x < bbox.left - 1 || x > bbox.left + bbox.width + 1) continue;
    ctx.strokeStyle = ctx.fillStyle = colourOf(element, MARKS[kind].colour);
    ctx.beginPath();
    ctx.moveTo(x, bbox.top);
    ctx.lineTo(x, bbox.top + bbox.height);
    ctx.stroke();
    ctx.fillText(MARKS[kind].letter, x, bbox.top - (kind === 'review' ? 0 : 11 * uPlot.pxRatio));
  }
  ctx.restore();
}

function draw(element: HTMLElement, { dates, series, marks, stepped, format = fixed }: ChartData): uPlot {
  const colour = (token: string) => (): string => colourOf(element, token);
  const axis = { stroke: colour('--muted'), grid: { stroke: colour('--line'), width: 1 }, ticks: { show: false } };
  const days = [1, 2, 7, 14, 30, 90, 180, 365, 730, 1825, 3650].map((length) => length * DAY_SECONDS);
  const options: uPlot.Options = {
    width: element.clientWidth,
    height: HEIGHT,
    padding: [marks ? 26 : 10, 36, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Etc/UTC'),
    axes: [
      { ...axis, space: 100, size: 32, incrs: days, values: (_, ticks) => ticks.map(dateOf) },
      {
        ...axis,
        size: 72,
        values: (_, ticks) => ticks.map((tick) => (Math.abs(tick) < 1e5 ? uPlot.fmtNum(tick) : compact(tick))),
      },
    ],
    series: [
      { label: 'Date', value: (_, seconds) => dateOf(seconds) },
      ...series.map(({ label }, i): uPlot.Series => ({
        label,
        stroke: colour(i === 0 ? '--accent' : '--second'),
        width: 1.75,
        points: { show: dates.length < 30 },
        dash: i === 0 ? undefined : [6, 4],
        paths: stepped ? uPlot.paths.stepped!({ align: 1 }) : undefined,
        value: (_, value) => format(value),
      })),
    ],
    hooks: { draw: [(chart) => drawMarks(chart, element, marks)] },
  };
  return new uPlot(options, [dates.map(secondsOf), ...series.map(({ values }) => [...values])], element);
}

/** Drag to zoom, and double-click to go back. */
export function LineChart({ label, data }: { readonly label: string; readonly data: ChartData }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const chart = draw(element, data);
    const sizes = new ResizeObserver(() => {
      if (element.clientWidth !== chart.width) chart.setSize({ width: element.clientWidth, height: HEIGHT });
    });
    sizes.observe(element);
    const stopWatching = watchTheme(() => chart.redraw(true, true));
    return () => [sizes.disconnect(), stopWatching(), chart.destroy()].at(0);
  }, [data]);

  const { dates, series, marks = [], format = fixed } = data;
  if (dates.length === 0) return <Empty>There are no days to draw.</Empty>;
  const ends = series.map(({ label, values }) => `${label} from ${format(values[0])} to ${format(values.at(-1)!)}`);
  const kinds = [...new Set(marks.map(({ kind }) => kind))];
  return (
    <figure>
      <div
        ref={holder}
        className="chart"
        role="img"
        aria-label={`${label}, ${dates[0]} to ${dates.at(-1)}: ${ends.join('; ')}`}
      />
      {kinds.length > 0 && (
        <figcaption>
          {kinds.map((kind) => `${MARKS[kind].letter} marks a ${MARKS[kind].meaning}`).join('; ')}.
        </figcaption>
      )}
    </figure>
  );
}
