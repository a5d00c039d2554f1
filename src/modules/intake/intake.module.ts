import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { ImportFactsHandler } from './import-facts.js';
import { Importer } from './importer.js';
import { IntakeController } from './intake.controller.js';
import { Profiles, SaveProfileHandler } from './profiles.js';
import { ReadingController } from './reading.controller.js';
import { RetractFactsHandler } from './retract-facts.js';
import { ImportQueries } from './import-queries.js';

@Module({
  imports: [ModelsModule],
  controllers: [IntakeController, ReadingController],
  providers: [ImportQueries, Importer, ImportFactsHandler, RetractFactsHandler, Profiles, SaveProfileHandler],
  exports: [Importer, Profiles],
})
export class IntakeModule {}
