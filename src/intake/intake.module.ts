import { Module } from '@nestjs/common';
import { ImportFactsHandler } from './import-facts.js';
import { Importer } from './importer.js';
import { IntakeController } from './intake.controller.js';
import { ListImportsHandler } from './list-imports.js';
import { RetractFactsHandler } from './retract-facts.js';

@Module({
  controllers: [IntakeController],
  providers: [Importer, ImportFactsHandler, ListImportsHandler, RetractFactsHandler],
  exports: [Importer],
})
export class IntakeModule {}
