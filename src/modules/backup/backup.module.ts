import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { BackupController } from './backup.controller.js';
import { RestoreBackupHandler } from './restore-backup.js';
import { BackupWriter } from './write-backup.js';
import { AuditModule } from '../audit/audit.module.js';

@Module({
  imports: [ModelsModule, AuditModule],
  controllers: [BackupController],
  providers: [BackupWriter, RestoreBackupHandler],
})
export class BackupModule {}
