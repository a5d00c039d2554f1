import { applyDecorators, createParamDecorator, type ExecutionContext, SetMetadata } from '@nestjs/common';
import { ApiExtension } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { EntitledProduct } from '../../domain/access/entitlements.js';
import type { Permission } from '../../domain/access/roles.js';
import type { Caller } from '../../ledger/caller.js';

export const REQUIREMENT = 'requirement';

/** A permission; or `open` for anyone; or `no-ledger-yet` for a route that may have to start the ledger. */
export type Requirement = Permission | 'open' | { readonly orNoLedgerYet: Permission };

/** Every route declares what it requires. One that does not is refused. */
export function Requires(requirement: Requirement): MethodDecorator {
  const permission = typeof requirement === 'string' ? requirement : requirement.orNoLedgerYet;
  return applyDecorators(SetMetadata(REQUIREMENT, requirement), ApiExtension('x-permission', permission));
}

export type ApiRequest = FastifyRequest & { caller?: Caller };

export function requestOf(context: ExecutionContext): ApiRequest {
  return context.switchToHttp().getRequest<ApiRequest>();
}

/** The caller whom the access guard admitted. */
export const Who = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).caller);

export const PRODUCT = 'product';

/** The product to which a subscriber must be entitled, for a route about a restricted index. By default it is `:product`. */
export function Serves(product: EntitledProduct): MethodDecorator {
  return SetMetadata(PRODUCT, product);
}
