import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import { Action } from '../../design/action';
import { Loaded } from '../../design/loaded';
import { Card, Facts } from '../../design/page';
import { Table } from '../../design/table';
import { pathOf, Ref, useGo } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { Terms, termsOf } from './terms';

/** The engine in force, what a later one would correct, and the way to propose it. */
export function EngineCard(): ReactNode {
  const engine = useGet('engine', usePointInTime().dated);
  const go = useGo();
  const { latest = 0, first = 0, approved = [] } = engine.data ?? {};
  const isBehind = latest > (approved.at(-1)?.version ?? first);
  return (
    <Card
      title="Calculation engine"
      hint="Each published day is replayed by the version that calculated it. The board decides when to move to a later one."
      actions={
        isBehind && (
          <Action
            label={`Propose version ${latest}`}
            needs="propose"
            submit={(form) => post('engine', {}, termsOf(form))}
            then={({ id }) => go(pathOf('changes', id))}
          >
            <Terms />
          </Action>
        )
      }
    >
      <Loaded from={engine}>
        {({ version, proposed, differences }) => (
          <>
            <Facts
              of={{
                'In force': `Version ${version}${version === latest ? ', the latest' : ''}`,
                Latest: version < latest && `Version ${latest}`,
                Proposed: proposed.length > 0 && (
                  <div className="row">
                    {proposed.map((id) => (
                      <Ref key={id} to="change" id={id} />
                    ))}
                  </div>
                ),
                ...Object.fromEntries(
                  approved.map((one) => [
                    `Version ${one.version}`,
                    <>
                      From {one.effective}, by <Ref to="change" id={one.change} />
                    </>,
                  ]),
                ),
              }}
            />
            {differences.length > 0 && (
              <Table
                label="What the latest version corrects"
                rows={differences}
                columns={({ prose }) => [
                  prose('Correction', ({ title }) => title),
                  prose('Now', ({ before }) => before),
                  prose(`Version ${latest}`, ({ after }) => after),
                ]}
              />
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
