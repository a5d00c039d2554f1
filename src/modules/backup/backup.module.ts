import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { BackupController } from './backup.controller.js';
import { RestoreBackupHandler } from './restore-backup.js';
import { BackupWriter } from './write-backup.js';

@Module({ imports: [ModelsModule], controllers: [BackupController], providers: [BackupWriter, RestoreBackupHandler] })
export class BackupModule {}
