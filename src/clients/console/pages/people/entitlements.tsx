import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { usePointInTime } from '../../context/point-in-time';
import { Action } from '../../design/action';
import { Checks, Choice, Reason, Text } from '../../design/fields';
import { list } from '../../design/figures';
import { Card, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { IndexField } from '../index-field';

type Product = Schema['GrantView']['products'][number];

const PRODUCTS: readonly Product[] = ['levels', 'closing', 'opening', 'changes', 'pro-forma', 'intraday'];

export function Entitlements({ accounts }: { readonly accounts: readonly string[] }): ReactNode {
  const grants = useGet('entitlements', usePointInTime().dated);
  return (
    <Card
      title="Entitlements"
      hint="A subscriber sees a restricted index only under one of these."
      actions={
        <Action
          label="Grant"
          title="Grant an entitlement"
          needs="manage-people"
          submit={(form) =>
            post(
              'entitlements',
              {},
              {
                account: form.text('account'),
                index: form.text('index'),
                products: form.all<Product>('products'),
                from: form.optional('from'),
                until: form.optional('until'),
              },
            )
          }
        >
          <Choice name="account" label="Subscriber" options={accounts} none="Choose one" verbatim />
          <IndexField />
          <Checks name="products" label="Products" options={PRODUCTS} chosen={['levels']} />
          <Text name="from" label="From" type="date" hint="By default, today." optional />
          <Text name="until" label="Until" type="date" optional />
        </Action>
      }
    >
      <LoadedTable
        from={grants}
        label="Entitlements"
        keyOf={({ id }) => id}
        columns={({ plain, prose }) => [
          plain('Subscriber', ({ account }) => account),
          plain('Index', ({ index }) => index),
          prose('Products', ({ products }) => list(products)),
          plain('From', ({ from }) => from),
          plain('Until', ({ until }) => until ?? '–'),
          plain('Status', ({ status }) => <Status of={status} />),
          plain(
            'Action',
            ({ id, revokedBy }) =>
              !revokedBy && (
                <Action
                  label="Revoke"
                  title={`Revoke ${id}`}
                  needs="manage-people"
                  submit={(form) => post('entitlements/{id}/revocation', { id }, { reason: form.text('reason') })}
                >
                  <Reason />
                </Action>
              ),
          ),
        ]}
      />
    </Card>
  );
}
