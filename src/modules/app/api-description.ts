import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { HEADERS } from '../http/protocol.js';
import { ErrorReply } from '../http/replies.js';

function header(name: string, description: string): Parameters<DocumentBuilder['addGlobalParameters']>[0] {
  return { in: 'header', name, description, required: false, schema: { type: 'string' } };
}

export function describeApi(app: INestApplication): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle('indexledger')
    .setDescription('The system of record of an equity index administrator.')
    .setVersion('1')
    .addBearerAuth()
    .addSecurityRequirements('bearer')
    .addGlobalParameters(
      header(HEADERS.idempotencyKey, 'A repeat of a command with this key returns the first reply.'),
      header(HEADERS.as, 'Sandbox only: the account that acts.'),
      header(HEADERS.now, 'Sandbox only: the clock, in ISO 8601.'),
    )
    .addGlobalResponse({ status: 'default', description: 'A refusal. Nothing was recorded.', type: ErrorReply })
    .build();
  return SwaggerModule.createDocument(app, outline);
}
