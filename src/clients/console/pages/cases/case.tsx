import type { ReactNode } from 'react';
import { download } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Download } from '../../design/action';
import { list, time, words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Columns, Facts, Page, Status } from '../../design/page';
import { Timeline } from '../../design/timeline';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { Notices } from '../notices/notices';
import { Corrections } from './corrections';
import { CaseActions, Decisions } from './decision';
import { CaseImpact } from './impact';

export interface CaseProps {
  readonly of: Schema['CaseView'];
}

function Report({ of }: CaseProps): ReactNode {
  const { id, attachments } = of;
  return (
    <Card title="The report">
      <Facts
        of={{
          Status: <Status of={of.status} />,
          Description: of.description,
          Kind: words(of.kind),
          Reported: `${of.reported}, by ${of.reporter}`,
          Concerns: [of.index, of.date].filter(Boolean).join(', '),
          'Families affected': list(of.families),
          'Corrections from': of.suppliers.join(', '),
          'Policy recommends': of.verdicts.length > 0 && <Status of={of.verdict} />,
          'May be decided by': of.deciders.join(', '),
          'Merged into': of.mergedInto && <Ref to="case" id={of.mergedInto} />,
          Attachments: attachments.length > 0 && (
            <div className="row">
              {attachments.map(({ name }, i) => (
                <Download
                  key={i}
                  label={name}
                  needs="audit"
                  save={() => download('cases/{id}/attachments/{number}', { id, number: i + 1 }, name)}
                />
              ))}
            </div>
          ),
        }}
      />
    </Card>
  );
}

export function CasePage({ id }: { readonly id: string }): ReactNode {
  const asked = useGet('cases/{id}', { ...usePointInTime().dated, id });
  return (
    <Page title={`Case ${id.replace(/^case-/, '')}`} actions={asked.data && <CaseActions of={asked.data} />}>
      <Loaded from={asked} doing="Replaying the affected days">
        {(view) => (
          <>
            <Columns>
              <Report of={view} />
              <Card title="Timeline">
                <Timeline
                  of={view.timeline.map(({ what, actor, recordedAt, position }) => ({
                    title: what,
                    detail: (
                      <>
                        {actor},{' '}
                        <Ref to="event" id={position}>
                          {time(recordedAt)}
                        </Ref>
                      </>
                    ),
                  }))}
                />
              </Card>
            </Columns>
            {view.decisions.length > 0 && (
              <Columns>
                <Decisions of={view} />
                <Notices about={id} empty="The decision changed no figure, so there is no notice." />
              </Columns>
            )}
            {view.status === 'open' && <Corrections of={view} />}
            <CaseImpact of={view} preferred={view.index} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
