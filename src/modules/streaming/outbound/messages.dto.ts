import { ApiProperty } from '@nestjs/swagger';
import { EventView } from '../../audit/log/log.dto.js';
import { ChoiceField, CountField } from '../../http/fields.js';
import { PUBLIC_TOPICS, type PublicTopic } from '../kafka/kafka-topics.js';

export class PositionParameter {
  @CountField("The event's position.", { min: 1 }) position!: number;
}

export class MessageParameters extends PositionParameter {
  @ChoiceField('The topic, without its prefix.', PUBLIC_TOPICS) topic!: PublicTopic;
}

export class EventMessage extends EventView {
  @ApiProperty({ type: [String], description: 'Where the bodies that the payload names can be fetched.' })
  bodies!: string[];
}
