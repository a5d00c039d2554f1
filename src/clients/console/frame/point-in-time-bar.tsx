import type { ReactNode } from 'react';
import { Choice, Text } from '../design/fields';
import { Filters } from '../design/form';
import { useMe } from '../context/me';
import { useSetParams, usePointInTime } from '../context/point-in-time';

export const VIEWS = ['published', 'corrected'] as const;

export function KnownAt(field: { name: string; label: string; defaultValue?: string }): ReactNode {
  const title = 'A position such as 1200, a date, or a time in UTC such as 2024-03-04T18:00';
  const pattern = String.raw`\d+|\d{4}-\d\d-\d\d([T ].+)?`;
  return <Text {...field} placeholder="now, a position or a time" title={title} pattern={pattern} optional />;
}

export function PointInTimeBar(): ReactNode {
  const { asOf, knownAt, view } = usePointInTime().viewed;
  const setParams = useSetParams();
  const views = useMe().may('read-ledger') ? VIEWS : VIEWS.slice(0, 1);
  return (
    <Filters
      key={[asOf, knownAt, view].join()}
      label="Show"
      apply={(form) => {
        const chosen = form.text('view') === 'corrected' ? 'corrected' : undefined;
        setParams({ asOf: form.optional('asOf'), knownAt: form.optional('knownAt'), view: chosen });
      }}
    >
      <Text name="asOf" label="As of" type="date" defaultValue={asOf} optional />
      <KnownAt name="knownAt" label="Known at" defaultValue={knownAt} />
      <Choice name="view" label="View" options={views} defaultValue={view} />
    </Filters>
  );
}

export function describeKnownAt(knownAt: string): string {
  if (/^\d+$/.test(knownAt)) return `position ${knownAt}`;
  return knownAt.length === 10 ? `the end of ${knownAt} (UTC)` : knownAt;
}

export function PointInTimeNotice(): ReactNode {
  const { asOf, knownAt, view } = usePointInTime().viewed;
  const setParams = useSetParams();
  if (!asOf && !knownAt && !view) return null;
  const when = [asOf && `as of ${asOf}`, knownAt && `as known at ${describeKnownAt(knownAt)}`].filter(Boolean);
  return (
    <p className="point-in-time" role="status">
      <span>
        {when.length > 0 && (
          <>
            <strong>This is not the present.</strong> The page shows the ledger {when.join(', ')}.{' '}
          </>
        )}
        {view && (
          <>
            <strong>This is not the official record.</strong> Index figures are as if every known fact had come on time.
          </>
        )}
      </span>
      <button type="button" onClick={() => setParams({ asOf: undefined, knownAt: undefined, view: undefined })}>
        Return to the present
      </button>
    </p>
  );
}
