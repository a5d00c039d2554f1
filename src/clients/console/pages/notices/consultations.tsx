import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Check, LongText, Text } from '../../design/fields';
import { Card, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';

interface RespondProps {
  readonly id: string;
  readonly questions: readonly string[];
  readonly isOpen: boolean;
}

export function Respond({ id, questions, isOpen }: RespondProps): ReactNode {
  return (
    <Action
      label="Respond"
      title="Respond to the consultation"
      needs="respond"
      blocked={!isOpen && 'The consultation is not open.'}
      submit={(form) =>
        post(
          'changes/{id}/responses',
          { id },
          {
            respondent: form.text('respondent'),
            contact: form.text('contact'),
            answers: questions.map((_, i) => form.optional(`answer-${i}`) ?? 'No answer'),
            confidential: form.flag('confidential'),
          },
        )
      }
    >
      <Text name="respondent" label="Respondent" />
      <Text name="contact" label="Contact details" hint="They are kept apart from the ledger, and can be erased." />
      {questions.map((question, i) => (
        <LongText key={i} name={`answer-${i}`} label={`Answer ${i + 1}`} hint={question} rows={2} optional />
      ))}
      <Check name="confidential" label="Keep the name and the answers confidential" />
    </Action>
  );
}

export function Questions({
  of,
  responses = [],
}: {
  of: readonly string[];
  responses?: readonly Schema['ResponseView'][];
}): ReactNode {
  return (
    <ol className="questions">
      {of.map((question, i) => (
        <li key={i}>
          <strong className="text">{question}</strong>
          {responses.map(({ id, respondent = 'Erased', confidential, answers }) => (
            <p key={id} className="text">
              <span className="quiet">
                {respondent}
                {confidential && ' (confidential)'}:{' '}
              </span>
              {answers ? (answers[i] ?? 'No answer') : 'Erased'}
            </p>
          ))}
        </li>
      ))}
    </ol>
  );
}

/** The consultations that the user may see, for subscribers too. */
export function Consultations(): ReactNode {
  const consultations = useGet('consultations', usePointInTime().dated);
  return (
    <Card title="Consultations">
      <LoadedTable
        from={consultations}
        label="Consultations"
        arrange={(all) => all.toReversed()}
        keyOf={({ id }) => id}
        empty="None has been held."
        columns={({ plain, prose }) => [
          prose('Subject', ({ title, reason }) => `${title}. ${reason}`),
          plain('Closes', ({ closes }) => closes),
          plain('Status', ({ open }) => <Status of={open ? 'open' : 'closed'} />),
          plain('Action', ({ id, questions, open }) => <Respond id={id} questions={questions} isOpen={open} />),
        ]}
      />
    </Card>
  );
}
