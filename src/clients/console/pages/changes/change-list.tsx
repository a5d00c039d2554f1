import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import { Action, Button, useObstacle } from '../../design/action';
import { Choice, LongText } from '../../design/fields';
import { words } from '../../design/figures';
import { Card, Page, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { pathOf, Ref, useGo } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { useFamilies } from '../index-field';
import { EngineCard } from './engine';
import { Terms, termsOf } from './terms';

function AnnualReviews(): ReactNode {
  const duties = useGet('methodology-reviews', usePointInTime().dated);
  return (
    <Card title="Annual reviews of methodologies">
      <LoadedTable
        from={duties}
        label="Annual reviews"
        arrange={(all) => all.toSorted((a, b) => a.due.localeCompare(b.due))}
        first={10}
        keyOf={({ family }) => family}
        empty="No index has been launched."
        columns={({ plain, prose }) => [
          plain('Family', ({ family }) => <Ref to="index" id={family} />),
          plain('Due', ({ due }) => due),
          plain('Status', ({ status }) => <Status of={status} />),
          plain('Last reviewed', ({ lastReviewed }) => lastReviewed ?? 'Never'),
          prose('Findings', ({ findings }) => findings),
          plain('Action', ({ family }) => (
            <Action
              label="Record"
              title={`Record the review of ${family}`}
              needs="propose"
              submit={(form) => post('methodology-reviews', {}, { family, findings: form.text('findings') })}
            >
              <LongText name="findings" label="Findings" />
            </Action>
          )),
        ]}
      />
    </Card>
  );
}

export function ChangeList(): ReactNode {
  const changes = useGet('changes', usePointInTime().dated);
  const [go, families, obstacle] = [useGo(), useFamilies(), useObstacle('propose')];
  return (
    <Page
      title="Changes"
      about="A methodology changes only by a recorded approval."
      actions={
        <>
          <Button label="Propose a change" primary blocked={obstacle} onPress={() => go('/changes/new')} />
          <Action
            label="Propose a cessation"
            needs="propose"
            submit={(form) => post('cessations', {}, { ...termsOf(form), family: form.text('family') })}
            then={({ id }) => go(pathOf('changes', id))}
          >
            <Choice name="family" label="Family" options={families} none="Choose one" verbatim />
            <Terms />
          </Action>
        </>
      }
    >
      <Card title="Proposals">
        <LoadedTable
          from={changes}
          label="Proposals"
          arrange={(all) => all.toReversed()}
          empty="Nothing has been proposed."
          columns={({ plain, prose }) => [
            plain('Id', ({ id }) => <Ref to="change" id={id} />),
            prose('Title', ({ title }) => title),
            plain('Topic', ({ topic }) => words(topic)),
            plain('Effective', ({ effective }) => effective),
            plain('Status', ({ status }) => <Status of={status} />),
            prose('Waits for', ({ waitingFor }) => waitingFor.map(({ what }) => what).join('; ')),
          ]}
        />
      </Card>
      <EngineCard />
      <AnnualReviews />
    </Page>
  );
}
