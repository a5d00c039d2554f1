import { Module } from '@nestjs/common';
import { BackupController } from './backup.controller.js';
import { RestoreBackupHandler } from './restore-backup.js';
import { BackupWriter } from './write-backup.js';

@Module({ controllers: [BackupController], providers: [BackupWriter, RestoreBackupHandler] })
export class BackupModule {}
