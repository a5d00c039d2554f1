import { type DynamicModule, Module } from '@nestjs/common';
import { Log } from './log.js';
import { Meters } from './meters.js';
import { Settings } from './settings.js';
import { Shutdown } from './shutdown.js';

export interface Runtime {
  readonly settings?: Settings;
  readonly log?: Log;
}

@Module({})
export class RuntimeModule {
  static forRoot({ settings = new Settings(), log = new Log() }: Runtime): DynamicModule {
    const providers = [{ provide: Settings, useValue: settings }, { provide: Log, useValue: log }, Meters, Shutdown];
    return { module: RuntimeModule, global: true, providers, exports: providers };
  }
}
