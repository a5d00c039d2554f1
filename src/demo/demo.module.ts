import { Module } from '@nestjs/common';
import { BuildDemoHandler } from './build-demo.js';
import { DemoController } from './demo.controller.js';

@Module({ controllers: [DemoController], providers: [BuildDemoHandler] })
export class DemoModule {}
