import type { ReactNode } from 'react';
import { post } from '../../api/client';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Check, Choice, Reason, Text } from '../../design/fields';
import { list, plural, time, words } from '../../design/figures';
import { Card, Facts } from '../../design/page';
import { pathOf, useGo } from '../../context/links';
import { useMe } from '../../context/me';
import type { CaseProps } from './case';

type Remedy = Schema['DecideRequest']['remedy'];

const REMEDIES: Readonly<Record<Remedy, string>> = {
  restate: 'Restate the past levels',
  reissue: 'Reissue files only',
  prospective: 'Let the past stand',
  dismiss: 'Dismiss: there was no error',
};

function items(text: string | undefined): string[] | undefined {
  return text?.split(/[\s,]+/).filter(Boolean);
}

function Decide({ of: { id, knownAt, verdict, verdicts, deciders, tradedFacts, reviews } }: CaseProps): ReactNode {
  const { account } = useMe();
  const parts = verdicts.map(({ family, date }) => [`${family} ${date}`, `Only ${family}, ${date}`] as const);
  return (
    <Action
      label="Decide"
      title={`Decide ${id}`}
      primary
      needs="decide-case"
      revision={JSON.stringify(verdicts)}
      blocked={!deciders.includes(account) && `You may not decide this case. Those who may: ${list(deciders)}.`}
      submit={(form) => {
        const [family, date] = form.optional('part')?.split(' ') ?? [];
        return post(
          'cases/{id}/decision',
          { id },
          {
            remedy: form.text<Remedy>('remedy'),
            reason: form.text('reason'),
            family,
            dates: date ? [date] : undefined,
            rewritePositions: form.flag('positions') || form.flag('reviews'),
            rerunReviews: form.flag('reviews'),
            shownAt: knownAt,
          },
        );
      }}
      then={({ status, figures, warnings }) =>
        [`The case is ${status}.`, figures > 0 ? `${plural(figures, 'official figure')} changed.` : [], warnings]
          .flat()
          .join(' ')
      }
    >
      <p>
        The policy's verdict is “{words(verdict).toLowerCase()}”. Your decision binds to the impact on this page, as
        known at position {knownAt}.
      </p>
      <Choice name="remedy" label="Decision" options={Object.entries(REMEDIES)} none="Choose one" />
      {parts.length > 1 && <Choice name="part" label="Part of the case" options={parts} none="All of it" optional />}
      {tradedFacts > 0 && (
        <Check name="positions" label="Also rewrite past members and shares, as the impact shown does" />
      )}
      {reviews.length > 0 && <Check name="reviews" label="Also run the affected reviews again" />}
      <Reason hint="The notice quotes it." />
    </Action>
  );
}

export function CaseActions({ of }: CaseProps): ReactNode {
  const [{ id, status }, go] = [of, useGo()];
  if (status !== 'open') {
    return (
      <Action
        label="Reopen"
        needs="decide-case"
        blocked={of.blocked.reopen}
        submit={(form) => post('cases/{id}/reopening', { id }, { reason: form.text('reason') })}
      >
        <Reason />
      </Action>
    );
  }
  return (
    <>
      <Decide of={of} />
      <Action
        label="Split"
        title="Move some facts to a new case"
        needs="investigate"
        submit={(form) =>
          post(
            'cases/{id}/split',
            { id },
            {
              reason: form.text('reason'),
              subjects: items(form.optional('subjects')),
              dates: items(form.optional('dates')),
            },
          )
        }
        then={(reply) => go(pathOf('cases', reply.id))}
      >
        <Text name="subjects" label="Securities, currencies or actions" hint="With commas between them." optional />
        <Text name="dates" label="Dates" hint="As YYYY-MM-DD, with commas between them." optional />
        <Reason />
      </Action>
      <Action
        label="Merge"
        title={`Merge other cases into ${id}`}
        needs="investigate"
        submit={(form) =>
          post('cases/{id}/merge', { id }, { reason: form.text('reason'), cases: items(form.text('cases')) ?? [] })
        }
      >
        <Text name="cases" label="Cases" placeholder="case-2, case-5" />
        <Reason />
      </Action>
    </>
  );
}

export function Decisions({ of: { decisions } }: CaseProps): ReactNode {
  return (
    <Card title={decisions.length > 1 ? 'The decisions' : 'The decision'}>
      {decisions.map(
        ({ position, remedy, reason, actor, recordedAt, shownAt, parts, rewritePositions, rerunReviews }) => (
          <Facts
            key={position}
            of={{
              Decision: <strong>{REMEDIES[remedy]}</strong>,
              Reason: reason,
              By: `${actor}, ${time(recordedAt)}`,
              Covers: parts.map(({ family, date }) => `${family}, ${date}`).join('; '),
              'On the impact at': `Position ${shownAt}`,
              Also: rerunReviews ? 'Reviews were run again.' : rewritePositions && 'Members and shares were rewritten.',
            }}
          />
        ),
      )}
    </Card>
  );
}
