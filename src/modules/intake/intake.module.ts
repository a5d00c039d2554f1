import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { ImportFactsHandler } from './import-facts.js';
import { Importer } from './importer.js';
import { IntakeController } from './intake.controller.js';
import { ListImportsHandler } from './list-imports.js';
import { PreviewImportHandler } from './preview-import.js';
import { ListProfilesHandler, Profiles, SaveProfileHandler } from './profiles.js';
import { ReadingController } from './reading.controller.js';
import { RetractFactsHandler } from './retract-facts.js';

@Module({
  imports: [ModelsModule],
  controllers: [IntakeController, ReadingController],
  providers: [
    Importer,
    ImportFactsHandler,
    ListImportsHandler,
    RetractFactsHandler,
    PreviewImportHandler,
    Profiles,
    SaveProfileHandler,
    ListProfilesHandler,
  ],
  exports: [Importer, Profiles],
})
export class IntakeModule {}
