import type { ReactNode } from 'react';
import type { Schema } from '../../api/routes';
import { Choice, LongText, Text } from '../../design/fields';
import type { Entries } from '../../design/form';

type StatedTerms = Schema['TermsRequest'];

const ORIGINS: readonly NonNullable<StatedTerms['origin']>[] = [
  'internal',
  'regular-review',
  'advisory-committee',
  'client',
  'market-structure',
  'legislation',
];

/** What every proposal states. */
export function Terms({ of }: { readonly of?: StatedTerms }): ReactNode {
  return (
    <>
      <Text
        name="effective"
        label="Effective"
        type="date"
        defaultValue={of?.effective}
        hint="The first day whose close it affects."
      />
      <LongText name="reason" label="Reason" defaultValue={of?.reason} hint="The notice quotes it." />
      <Choice name="origin" label="Origin" options={ORIGINS} defaultValue={of?.origin} />
      <Text
        name="urgent"
        label="Why it is urgent"
        defaultValue={of?.urgent}
        hint="Only if the usual notice cannot be given."
        optional
      />
    </>
  );
}

export function termsOf(form: Entries): StatedTerms {
  return {
    effective: form.text('effective'),
    reason: form.text('reason'),
    origin: form.optional('origin'),
    urgent: form.optional('urgent'),
  };
}
