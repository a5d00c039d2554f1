import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import type { FactKind } from '../../api/routes';
import { Action, Button, useObstacle } from '../../design/action';
import { Choice, LongText } from '../../design/fields';
import { plural } from '../../design/figures';
import { FileDrop } from '../../design/file-drop';
import { useCommand } from '../../design/form';
import { Failure, Loading } from '../../design/loaded';
import { Card, Columns, Note } from '../../design/page';
import { FACT_KINDS } from '../operations/fact-kinds';
import type { CaseProps } from './case';
import { CaseImpact } from './impact';

interface CorrectionForm {
  readonly kind: FactKind;
  readonly dropped: readonly File[];
  readonly typed: string;
}

const EMPTY: CorrectionForm = { kind: 'prices', dropped: [], typed: '' };

export function Corrections({ of: { id, index, verdicts } }: CaseProps): ReactNode {
  const [draft, setDraft] = useState(EMPTY);
  const { kind, dropped, typed } = draft;
  const files = [...dropped, ...(typed.trim() ? [new File([typed], 'typed-correction.csv')] : [])];
  const trial = useCommand(() => post('scenarios/{kind}', { kind }, { case: id }, files));
  const edit = (changes: Partial<CorrectionForm>): void => {
    setDraft({ ...draft, ...changes });
    trial.reset();
  };
  const blocked = useObstacle('read-ledger') ?? (files.length === 0 && 'Choose a file, or type some rows.');
  return (
    <>
      <details className="card" open={verdicts.length === 0 || undefined}>
        <summary>Try a correction</summary>
        <div className="stack">
          <p className="quiet">A trial records nothing. Once the impact is what you expect, record the correction.</p>
          <Columns>
            <div className="stack">
              <Choice
                label="Kind of fact"
                options={Object.keys(FACT_KINDS) as FactKind[]}
                value={kind}
                onChoose={(chosen) => edit({ kind: chosen })}
              />
              <FileDrop label="Corrected facts" files={dropped} onFiles={(chosen) => edit({ dropped: chosen })} />
            </div>
            <LongText
              label="Or type the rows"
              className="source"
              rows={6}
              spellCheck={false}
              placeholder={FACT_KINDS[kind].join(',')}
              hint="CSV, starting with a line of headings."
              value={typed}
              onChange={({ target }) => edit({ typed: target.value })}
              optional
            />
          </Columns>
          <div className="row actions">
            <Button label="Try it" primary={!trial.data} blocked={blocked} onPress={() => trial.mutate(undefined)} />
            <Action
              label="Record the correction"
              primary={!!trial.data}
              needs="investigate"
              blocked={!trial.data && 'Try it first.'}
              submit={() => post('cases/{id}/corrections/{kind}', { id, kind }, {}, files)}
              then={({ rows }) => (edit(EMPTY), `${plural(rows, 'row')} recorded for ${id}.`)}
            >
              <p>
                The next close will use these facts. Published levels stay as they are until the case is decided, which
                you may then not do yourself.
              </p>
            </Action>
          </div>
          {trial.isPending && <Loading>Replaying the affected days</Loading>}
          <Failure error={trial.error} />
        </div>
      </details>
      {trial.data && (
        <Card title="The trial">
          <Note tone="warn">This is a scenario. Nothing below has been recorded.</Note>
          <CaseImpact of={trial.data} preferred={index} prefix="Trial: " />
        </Card>
      )}
    </>
  );
}
