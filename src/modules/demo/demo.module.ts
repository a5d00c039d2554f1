import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { BuildDemoHandler } from './build-demo.js';
import { DemoController } from './demo.controller.js';

@Module({ imports: [ModelsModule], controllers: [DemoController], providers: [BuildDemoHandler] })
export class DemoModule {}
