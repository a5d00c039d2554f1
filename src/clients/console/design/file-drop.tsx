import { type ReactNode, useState } from 'react';

interface FileDropProps {
  readonly label: string;
  readonly files: readonly File[];
  readonly onFiles: (files: File[]) => void;
}

/** The input itself covers the area, so dropping, clicking and the keyboard all work as the browser makes them. */
export function FileDrop({ label, files, onFiles }: FileDropProps): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <label className={isOver ? 'drop over' : 'drop'}>
      <strong>{label}</strong>
      <span className="quiet">
        {files.map(({ name }) => name).join(', ') ||
          'Drop files here, or choose them: CSV, Excel, Parquet, JSON or zip'}
      </span>
      <input
        type="file"
        multiple
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise choosing a mended file of the same name would change nothing.
          target.value = '';
        }}
      />
    </label>
  );
}
