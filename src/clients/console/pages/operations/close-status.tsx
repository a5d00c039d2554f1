import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Ref, To } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { precise } from '../../design/figures';

type Stopped = Pick<Schema['ReadinessView'], 'reason' | 'cause'>;

export function describeClose({ families }: Schema['CloseReply']): string {
  const stopped = families.filter(({ status }) => status === 'held' || status === 'failed');
  const isAnyPublished = families.some(({ days }) => days > 0);
  if (stopped.length === 0)
    return isAnyPublished ? 'The levels are published.' : 'No day was ready, so nothing was published.';
  const named = stopped
    .slice(0, 3)
    .map(({ family, status }) => `${family} ${status === 'held' ? 'is held' : 'has failed'}`);
  const rest = stopped.length > named.length ? `, and ${stopped.length - named.length} more have stopped` : '';
  return `${named.join(', ')}${rest}. ${isAnyPublished ? 'Only the days that were ready are published.' : 'Nothing was published.'}`;
}

/** Why a close stops, with a link to where it can be released. */
export function WhyStopped({ reason, cause }: Stopped): ReactNode {
  return (
    <>
      {reason}
      <div>
        {cause?.kind === 'flag' && <a href={`#${encodeURIComponent(cause.id)}`}>Go to the flag.</a>}
        {cause?.kind === 'review' && (
          <Ref to="review" id={cause.id}>
            Go to the review.
          </Ref>
        )}
        {cause?.kind === 'parent' && (
          <Ref to="index" id={cause.id}>
            Go to {cause.id}.
          </Ref>
        )}
        {cause?.kind === 'market' && <To path="/operations/overrides">Record a disruption.</To>}
      </div>
    </>
  );
}

/** The overrides of a flagged figure that nobody has confirmed yet. */
export function WaitingOverrides({ of: flag }: { readonly of: Schema['CheckFlagView'] }): ReactNode {
  const { data = [] } = useGet('overrides', usePointInTime().dated);
  return data
    .filter(({ status, subject, date }) => status === 'proposed' && subject === flag.subject && date === flag.date)
    .map(({ id, value }) => (
      <p key={id}>
        <To path="/operations/overrides">
          {id}, to {precise(value)}, waits for a second person.
        </To>
      </p>
    ));
}
