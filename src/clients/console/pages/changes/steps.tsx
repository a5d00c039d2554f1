import type { ReactNode } from 'react';
import { post } from '../../api/client';
import type { Schema } from '../../api/routes';
import { Action, Button, useObstacle } from '../../design/action';
import { Checks, Choice, LongText, Reason, Text } from '../../design/fields';
import { list, words } from '../../design/figures';
import type { Entries } from '../../design/form';
import { Card, Facts } from '../../design/page';
import { pathOf, useGo } from '../../context/links';
import { useMe } from '../../context/me';
import type { ChangeProps } from './change';

type Prerequisite = Schema['WaitView'];

const SIDES = ['for', 'against'] as const;

function notMine(wait: Prerequisite | undefined, account: string): string | false {
  if (!wait) return 'Nothing is before the body now.';
  return !wait.from.includes(account) && `This waits for ${list(wait.from)}.`;
}

function reasonOf(form: Entries): { reason: string } {
  return { reason: form.text('reason') };
}

/** Binds a step to the change as the page shows it. */
function seenOf({ revision, changedAt }: ChangeProps['change']): { revision: number; shownAt: number } {
  return { revision, shownAt: changedAt };
}

/** The steps of the route other than votes, for as long as the change waits for them. */
export function NextSteps({ change }: ChangeProps): ReactNode {
  const { id, waitingFor, changedAt } = change;
  const { account } = useMe();
  const steps = waitingFor.map((wait) => {
    const blocked = notMine(wait, account);
    switch (wait.step) {
      case 'advice':
      case 'opinion': {
        const isAdvice = wait.step === 'advice';
        const path = isAdvice ? 'changes/{id}/advice' : 'changes/{id}/opinions';
        return (
          <Action
            key={wait.step}
            label={isAdvice ? 'Give advice' : 'Record the opinion'}
            primary
            needs={isAdvice ? 'advise' : 'keep-records'}
            blocked={blocked}
            revision={changedAt}
            submit={(form) =>
              post(
                path,
                { id },
                { ...seenOf(change), opinion: form.text<'for' | 'against'>('opinion'), comment: form.text('comment') },
              )
            }
          >
            <Choice name="opinion" label="Opinion" options={SIDES} none="Choose one" />
            <LongText name="comment" label="Comment" />
          </Action>
        );
      }
      case 'questions':
        return (
          <Action
            key={wait.step}
            label="Draft the consultation"
            primary
            needs="keep-records"
            blocked={blocked}
            submit={(form) =>
              post(
                'changes/{id}/consultation',
                { id },
                {
                  questions: form.lines('questions'),
                  audience: form.lines('audience'),
                  days: form.number('days'),
                  shorterBecause: form.optional('shorter'),
                },
              )
            }
          >
            <LongText name="questions" label="Questions" hint="One on each line." rows={5} />
            <LongText name="audience" label="Audience" hint="Accounts, or groups in words, one on each line." />
            <Text
              name="days"
              label="Days open"
              type="number"
              min={1}
              max={366}
              hint="By default, the policy's period."
              optional
            />
            <Text name="shorter" label="Why it is shorter than that" optional />
          </Action>
        );
      case 'summary':
        return (
          <Action
            key={wait.step}
            label="Publish the summary"
            primary
            needs="keep-records"
            blocked={blocked}
            submit={(form) => post('changes/{id}/summary', { id }, { summary: form.text('summary') })}
          >
            <LongText
              name="summary"
              label="Summary"
              rows={8}
              hint="It is published. Leave out the names and words of confidential respondents."
            />
          </Action>
        );
      default:
        return null;
    }
  });
  return steps.some(Boolean) && <div className="row actions">{steps}</div>;
}

function Meeting({ change }: ChangeProps): ReactNode {
  const { id, votes, changedAt } = change;
  const members = votes?.eligible ?? [];
  return (
    <Action
      label="Record a meeting"
      revision={changedAt}
      needs="keep-records"
      submit={(form) =>
        post(
          'changes/{id}/resolution',
          { id },
          {
            ...seenOf(change),
            date: form.optional('date'),
            attendance: form.all('attendance'),
            recusals: form.all('recusals'),
            for: form.all('for'),
            against: form.all('against'),
            minutes: form.text('minutes'),
          },
        )
      }
    >
      <Text name="date" label="Date" type="date" hint="By default, today." optional />
      <Checks name="attendance" label="Attended" options={members} />
      <Checks name="recusals" label="Stood aside" options={members} />
      <Checks name="for" label="Voted for" options={members} />
      <Checks name="against" label="Voted against" options={members} />
      <LongText name="minutes" label="Minutes" rows={5} />
    </Action>
  );
}

export function Voting({ change }: ChangeProps): ReactNode {
  const { id, votes, motion, waitingFor, conflicted, hash, resolution, revision, effective, changedAt } = change;
  const { account } = useMe();
  const [vote, confirmation] = ['vote', 'confirmation'].map((name) => waitingFor.find(({ step }) => step === name));
  if (!votes) return null;
  const hasVoted = [...votes.for, ...votes.against].includes(account);
  const blocked = notMine(vote, account) && (hasVoted ? 'You have voted.' : notMine(vote, account));
  return (
    <Card title={`The vote of the ${words(votes.body).toLowerCase()}`} hint={motion && `On the ${motion}.`}>
      <Facts
        of={{
          Needed: `${votes.needed} of ${votes.eligible.length}`,
          For: list(votes.for),
          Against: list(votes.against),
          'Yet to vote': vote && list(vote.from),
          'Stood aside': conflicted.join(', '),
          Meeting:
            resolution &&
            `${resolution.date}. For: ${list(resolution.for)}. Against: ${list(resolution.against)}.\n${resolution.minutes}`,
        }}
      />
      {motion && (
        <div className="row actions">
          <Action
            label="Vote"
            title={`Vote on the ${motion}`}
            revision={changedAt}
            primary
            needs="vote"
            blocked={blocked}
            submit={(form) =>
              post(
                'changes/{id}/votes',
                { id },
                {
                  vote: form.text<'for' | 'against'>('vote'),
                  reason: form.optional('reason'),
                  hash,
                  ...seenOf(change),
                },
              )
            }
          >
            <p>
              Your vote is on revision {revision}, effective {effective}, whose document's hash starts with{' '}
              <code>{hash.slice(0, 12)}</code>. It is refused if any of that has been amended.
            </p>
            <Choice name="vote" label="Your vote" options={SIDES} none="Choose one" />
            <LongText name="reason" label="Reason" optional />
          </Action>
          <Action
            label="Declare a conflict"
            needs="vote"
            blocked={change.blocked.declareConflict}
            submit={(form) => post('changes/{id}/conflicts', { id }, reasonOf(form))}
          >
            <Reason hint="You will have no vote on this change." />
          </Action>
          {confirmation ? (
            <Action
              label="Confirm the meeting"
              needs="vote"
              blocked={notMine(confirmation, account)}
              revision={changedAt}
              submit={() => post('changes/{id}/resolution/confirmation', { id }, seenOf(change))}
            >
              <p>You confirm that the record of the meeting is true. Its votes then count.</p>
            </Action>
          ) : (
            <Meeting change={change} />
          )}
        </div>
      )}
    </Card>
  );
}

export function ProposerSteps({ change }: ChangeProps): ReactNode {
  const { id, status, inForce, kind } = change;
  const [go, obstacle] = [useGo(), useObstacle('propose')];
  if (['proposed', 'consulting', 'stale'].includes(status)) {
    return (
      <>
        {(kind === 'methodology' || kind === 'launch') && (
          <Button label="Amend" blocked={obstacle} onPress={() => go(pathOf('changes', id, 'amend'))} />
        )}
        <Action
          label="Withdraw"
          blocked={change.blocked.withdraw}
          needs="propose"
          submit={(form) => post('changes/{id}/withdrawal', { id }, reasonOf(form))}
        >
          <Reason />
        </Action>
      </>
    );
  }
  if (status !== 'approved') return null;
  const blocked = inForce && 'It is in force, so only a new change can undo it.';
  return (
    <>
      <Action
        label="Move to postpone"
        needs="propose"
        blocked={blocked}
        submit={(form) =>
          post('changes/{id}/postponement', { id }, { ...reasonOf(form), effective: form.text('effective') })
        }
      >
        <Text name="effective" label="New effective date" type="date" />
        <Reason />
      </Action>
      <Action
        label="Move to rescind"
        needs="propose"
        blocked={blocked}
        submit={(form) => post('changes/{id}/rescission', { id }, reasonOf(form))}
      >
        <Reason />
      </Action>
    </>
  );
}
