import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { count, list } from '../../design/figures';
import { Empty, Loaded } from '../../design/loaded';
import { Card, Facts } from '../../design/page';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { Respond, Questions } from '../notices/consultations';
import type { ChangeProps } from './change';

export function ChangeConsultation({ change: { id, consultation, waitingFor } }: ChangeProps): ReactNode {
  const mayRead = useMe().may('read-confidential');
  const responses = useGet(
    'changes/{id}/responses',
    { ...usePointInTime().dated, id },
    { enabled: mayRead && consultation !== undefined },
  );
  if (!consultation) return null;
  const { questions, opens, closes, days, audience, summary, shorterBecause } = consultation;
  return (
    <Card
      title="The consultation"
      actions={<Respond id={id} questions={questions} isOpen={waitingFor.some(({ step }) => step === 'responses')} />}
    >
      <Facts
        of={{
          Open: opens ? `${opens} through ${closes}` : `For ${days} days, once its questions are approved`,
          'Shorter because': shorterBecause,
          Audience: list(audience),
          Responses: count(consultation.responses),
          Summary: summary,
        }}
      />
      {mayRead ? (
        <Loaded from={responses}>{(all) => <Questions of={questions} responses={all} />}</Loaded>
      ) : (
        <Questions of={questions} />
      )}
      {!mayRead && consultation.responses > 0 && <Empty>Your roles do not let you read the responses.</Empty>}
    </Card>
  );
}
