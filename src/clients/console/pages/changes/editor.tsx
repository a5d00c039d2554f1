import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Document, isCollection, visit } from 'yaml';
import { post } from '../../api/client';
import { refresh, useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { useObstacle } from '../../design/action';
import { Choice, LongText, Text } from '../../design/fields';
import { type Entries, Form } from '../../design/form';
import { Failure, Loaded, Loading } from '../../design/loaded';
import { Card, Columns, Note, Page } from '../../design/page';
import { pathOf, useGo } from '../../context/links';
import { useParam } from '../../context/point-in-time';
import { useFamilies } from '../index-field';
import { Diff } from './diff';
import { Terms, termsOf } from './terms';

type Topic = Schema['ProposeRequest']['topic'];

const PAUSE_MS = 400;
const TOPICS: readonly Topic[] = [
  'eligibility',
  'construction',
  'frequency',
  'market-structure',
  'governance',
  'corporate-actions',
  'float',
  'calculation',
  'recalculation',
  'review-date',
  'descriptive',
  'other',
  'launch',
];
const LEADING = [
  'id',
  'name',
  'description',
  'class',
  'parent',
  'currency',
  'calendar',
  'base',
  'members',
  'weighting',
  'reviews',
  'universe',
  'steps',
];

const NEW_INDEX = `id: my-index
name: My Index
class: bespoke
currency: USD
calendar: weekdays
base: { date: 2024-01-02, level: 1000 }
members: listed
weighting: float-cap
`;

/** What people come to change stands first. A family's indexes, which can be a thousand, go last at one line each. */
function asYaml(methodology: object): string {
  const rank = (name: string): number =>
    name === 'indexes' ? 99 : LEADING.includes(name) ? LEADING.indexOf(name) : 50;
  const entries = Object.entries(methodology).sort(([a], [b]) => rank(a) - rank(b));
  const document = new Document(Object.fromEntries(entries), { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = !list.items.some(isCollection)) });
  const indexes = document.get('indexes');
  for (const index of isCollection(indexes) ? indexes.items : []) if (isCollection(index)) index.flow = true;
  return document.toString({ lineWidth: 0 });
}

function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

function goToLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.scrollTop = ((line - 5) / lines.length) * area.scrollHeight;
}

function Draft({ start, amended }: { readonly start: string; readonly amended?: Schema['ChangeView'] }): ReactNode {
  const [text, setText] = useState(start);
  const [settled, area] = [useSettled(text), useRef<HTMLTextAreaElement>(null)];
  const [go, obstacle] = [useGo(), useObstacle('propose')];
  const fileOf = (content: string): File[] => [new File([content], 'methodology.yaml')];
  const check = useQuery({
    queryKey: ['draft', settled],
    queryFn: () => post('change-drafts', {}, {}, fileOf(settled)),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const isCurrent = settled === text && !check.isFetching;
  const draft = check.data;

  const submit = async (form: Entries): Promise<void> => {
    const terms = { ...termsOf(form), topic: form.text<Topic>('topic') };
    const { id } = amended
      ? await post(
          'changes/{id}/amendments',
          { id: amended.id },
          { ...terms, because: form.text('because') },
          fileOf(text),
        )
      : await post('changes', {}, terms, fileOf(text));
    void refresh();
    go(pathOf('changes', id));
  };
  return (
    <Columns>
      <Card title="The document" hint="It is checked as you type. Nothing is recorded until you propose it.">
        <LongText
          label="Methodology, as YAML"
          ref={area}
          className="source"
          rows={32}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Card>
      <div className="stack">
        <Card title="What would change">
          <div aria-live="polite" className="stack">
            <Failure error={check.error} />
            {check.isPending && <Loading>Checking</Loading>}
            {draft?.ok && (
              <Note tone="good">
                {draft.launch
                  ? `It is valid, and would launch ${draft.family}.`
                  : `It is a valid version of ${draft.family}.`}
              </Note>
            )}
            {draft?.faults.map(({ row, column, cause }, i) => (
              <Note key={i} tone="bad">
                <p className="text">{[column, cause].filter(Boolean).join(': ')}</p>
                {row && (
                  <button type="button" onClick={() => goToLine(area.current!, row)}>
                    Go to line {row}
                  </button>
                )}
              </Note>
            ))}
          </div>
          {draft?.ok && !draft.launch && <Diff of={draft.diff} />}
        </Card>
        <Card title="The proposal" hint="Proposing runs the back-test, which can take a moment.">
          <Form
            label={amended ? 'Amend' : 'Propose'}
            blocked={obstacle ?? (isCurrent && draft?.ok === false ? 'Mend the document first.' : undefined)}
            submit={submit}
          >
            <Choice
              name="topic"
              label="Topic"
              options={TOPICS}
              none="Choose one"
              defaultValue={amended?.topic}
              hint="The topic and the differences decide who must be heard."
            />
            <Terms of={amended} />
            {amended && <Text name="because" label="Why it is amended" hint="Votes that were cast no longer count." />}
          </Form>
        </Card>
      </div>
    </Columns>
  );
}

function Amendment({ id }: { readonly id: string }): ReactNode {
  const [change, document] = [useGet('changes/{id}', { id }), useGet('changes/{id}/document', { id })];
  return (
    <Page title={`Amend ${id}`}>
      <Loaded from={change}>
        {(amended) => <Loaded from={document}>{(found) => <Draft start={asYaml(found)} amended={amended} />}</Loaded>}
      </Loaded>
    </Page>
  );
}

function Proposal(): ReactNode {
  const [[name, setName], families] = [useParam('family'), useFamilies()];
  const current = useGet('methodologies/{name}', { name }, { enabled: name !== '' });
  return (
    <Page
      title="Propose a change"
      actions={
        <Choice
          label="Start from"
          options={families}
          none="A new index"
          value={name}
          onChoose={setName}
          verbatim
          optional
        />
      }
    >
      {name ? (
        <Loaded from={current}>{(found) => <Draft key={name} start={asYaml(found)} />}</Loaded>
      ) : (
        <Draft start={NEW_INDEX} />
      )}
    </Page>
  );
}

export function Editor({ id }: { readonly id: string }): ReactNode {
  return id ? <Amendment id={id} /> : <Proposal />;
}
