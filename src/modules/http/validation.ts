import { type ArgumentMetadata, type ValidationError, ValidationPipe } from '@nestjs/common';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { requireStorable } from '../../domain/base/canonical.js';
import { type Fault, Refusal } from '../../domain/base/refusal.js';

function faultsOf(errors: readonly ValidationError[], path = ''): Fault[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.values(constraints)
      .slice(0, 1)
      .map((cause) => ({ column: path + property, cause: cause.startsWith(property) ? path + cause : cause })),
    ...faultsOf(children, `${path}${property}.`),
  ]);
}

/** Checks a request against its class. An unknown field is refused, since ignoring it could change the meaning. */
export class RequestValidation extends ValidationPipe {
  constructor() {
    super({
      transform: true,
      whitelist: true,
      forbidNonWhitelisted: true,
      validatorPackage: validator,
      transformerPackage: transformer,
      exceptionFactory: (errors) => {
        const faults = faultsOf(errors);
        return new Refusal('bad-request', `${faults.map(({ cause }) => cause).join('; ')}.`, faults);
      },
    });
  }

  override transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (metadata.type !== 'custom') requireStorable(value, metadata.data);
    return super.transform(metadata.type === 'body' ? (value ?? {}) : value, metadata);
  }
}
