import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { RecordReply } from '../../http/replies.js';
import { AsOfQuery } from '../../http/requests.js';
import { ResponseRequest, SummaryRequest } from '../changes/requests.dto.js';
import { ChangeReply } from '../changes/views.dto.js';
import { EraseContact } from '../contacts/erase-contact.js';
import { ConsultationQueries } from './consultation-queries.js';
import { ConsultationView, ErasureRequest, ResponseView } from './consultations.dto.js';
import { Respond } from './respond.js';
import { Summarise } from './summarise.js';

@ApiTags('consultations')
@Controller('api')
export class ConsultationsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly consultations: ConsultationQueries,
  ) {}

  @Reads('consultations', 'read-published', 'List the consultations that are addressed to the caller', [
    ConsultationView,
  ])
  list(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<ConsultationView[]> {
    return this.consultations.list(caller, query);
  }

  @Reads('changes/:id/responses', 'read-confidential', "A consultation's responses, confidential ones too", [
    ResponseView,
  ])
  responses(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<ResponseView[]> {
    return this.consultations.responses(caller, id, query);
  }

  @Writes('changes/:id/responses', 'respond', 'Respond to a consultation, or record a response', RecordReply)
  respond(@Who() caller: Caller, @Param('id') id: string, @Body() request: ResponseRequest): Promise<RecordReply> {
    return this.commands.execute(new Respond(caller, id, request));
  }

  @Writes('changes/:id/summary', 'keep-records', 'Publish the summary of a consultation that has closed', ChangeReply)
  summarise(@Who() caller: Caller, @Param('id') id: string, @Body() { summary }: SummaryRequest): Promise<ChangeReply> {
    return this.commands.execute(new Summarise(caller, id, summary));
  }

  @Writes('contacts/:id/erasure', 'keep-records', 'Erase the contact details of a response or a complaint', RecordReply)
  erase(@Who() caller: Caller, @Param('id') id: string, @Body() request: ErasureRequest): Promise<RecordReply> {
    return this.commands.execute(new EraseContact(caller, id, request));
  }
}
