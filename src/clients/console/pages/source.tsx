import type { ReactNode } from 'react';
import type { Schema } from '../api/routes';
import { Ref } from '../context/links';

/** Where a fact came from: its file and row, as a link to the event that recorded it. */
export function Source({ of }: { readonly of?: Schema['ProvenanceView'] }): ReactNode {
  if (!of) return null;
  return (
    <Ref to="event" id={of.position}>
      {of.file ? `${of.file}, row ${of.row}` : of.origin}
    </Ref>
  );
}
