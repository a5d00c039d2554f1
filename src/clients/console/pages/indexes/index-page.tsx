import type { ComponentType, ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Permission, Schema } from '../../api/routes';
import { Empty, Loaded } from '../../design/loaded';
import { Page } from '../../design/page';
import { pathOf, Ref } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { IndexReviews } from '../reviews/review-list';
import { CatalogUpdate } from './catalog-update';
import { Constituents } from './constituents';
import { DayExplained } from './day-explained';
import { Divisors } from './divisors';
import { Downloads } from './downloads';
import { Overview } from './overview';

export interface PartProps {
  readonly state: Schema['StateView'];
}

const PARTS: readonly (readonly [segment: string, label: string, Permission, ComponentType<PartProps>])[] = [
  ['', 'Overview', 'read-published', Overview],
  ['constituents', 'Constituents', 'read-published', Constituents],
  ['day', 'The day explained', 'read-ledger', DayExplained],
  ['divisor', 'Divisor', 'read-published', Divisors],
  ['reviews', 'Reviews', 'read-ledger', IndexReviews],
  ['downloads', 'Downloads', 'read-published', Downloads],
];

/** The parts that a strategy lacks. */
const OF_MEMBERS = ['constituents', 'divisor', 'reviews'];

export function IndexPage({ id, part = '' }: { readonly id: string; readonly part?: string }): ReactNode {
  const { may } = useMe();
  const asked = useGet('indexes/{index}/state', { ...usePointInTime().viewed, index: id, top: 10 });
  const { name = id, family, date, backTested, strategy } = asked.data ?? {};
  const Part = PARTS.find(([segment]) => segment === part)?.[3];
  return (
    <Page
      title={name}
      about={
        date && (
          <>
            {id}
            {id !== family && (
              <>
                , of the family <Ref to="index" id={family} />
              </>
            )}
            , at the close of {date}. {backTested && <span className="badge warn">Back-tested</span>}
          </>
        )
      }
      tabs={PARTS.filter(([segment, , needs]) => may(needs) && !(strategy && OF_MEMBERS.includes(segment))).map(
        ([segment, label]) => [label, segment ? pathOf('indexes', id, segment) : pathOf('indexes', id)],
      )}
    >
      {part === '' && family && <CatalogUpdate index={family} />}
      <Loaded from={asked}>
        {(state) => (Part ? <Part state={state} /> : <Empty>An index has no such part.</Empty>)}
      </Loaded>
    </Page>
  );
}
