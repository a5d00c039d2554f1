import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Choice } from '../../design/fields';
import { percent, words } from '../../design/figures';
import { Card, Page, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { Ref } from '../../context/links';
import { useParam, usePointInTime } from '../../context/point-in-time';
import { useFamilies } from '../index-field';
import { Why } from './why';

function Reviews({ index }: { readonly index?: string }): ReactNode {
  const { known, dated } = usePointInTime();
  const reviews = useGet('reviews', { ...known, index });
  return (
    <LoadedTable
      from={reviews}
      label="Reviews"
      arrange={(all) =>
        all
          .filter(({ cutOff }) => cutOff <= (dated.asOf ?? cutOff))
          .sort((a, b) => b.afterClose.localeCompare(a.afterClose) || b.position - a.position)
      }
      empty="No review has been run."
      columns={({ plain, figure }) => [
        plain('Review', ({ id }) => <Ref to="review" id={id} />),
        plain('Kind', ({ kind }) => words(kind)),
        plain('Cut-off', ({ cutOff }) => cutOff),
        plain('After the close of', ({ afterClose }) => afterClose),
        figure('Adds', ({ adds }) => adds),
        figure('Deletes', ({ deletes }) => deletes),
        figure('Turnover', ({ turnover }) => turnover, percent),
        plain('Status', ({ status }) => <Status of={status} />),
      ]}
    />
  );
}

export function ReviewList(): ReactNode {
  const [[family, setFamily], families] = [useParam('family'), useFamilies()];
  return (
    <Page title="Reviews" about="Each is run at its cut-off, and takes effect once a second person has signed it off.">
      <div className="card">
        <div className="filters">
          <Choice label="Family" options={families} none="All" value={family} onChoose={setFamily} verbatim optional />
        </div>
        <Reviews index={family} />
      </div>
    </Page>
  );
}

export function IndexReviews({ state: { index } }: { readonly state: Schema['StateView'] }): ReactNode {
  return (
    <>
      <Why index={index} />
      <Card title="Reviews of its family">
        <Reviews index={index} />
      </Card>
    </>
  );
}
