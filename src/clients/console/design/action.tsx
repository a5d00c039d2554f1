import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { refresh } from '../api/queries';
import type { Permission } from '../api/routes';
import { useMe } from '../context/me';
import { usePointInTime } from '../context/point-in-time';
import { announce } from './announcements';
import { type Entries, Form, useCommand } from './form';
import { Failure } from './loaded';

/** Why the user cannot do something, if they cannot. Anything that records needs the page to show the present. */
export function useObstacle(needs: Permission, records = true): string | undefined {
  const [{ may, rolesByPermission }, { isPresent }] = [useMe(), usePointInTime()];
  if (!may(needs)) return `This needs the role ${rolesByPermission[needs].join(' or ')}.`;
  return records && !isPresent ? 'Return to the present to do this.' : undefined;
}

interface ButtonProps {
  readonly label: string;
  readonly primary?: boolean;
  readonly blocked?: string | false;
  readonly onPress: () => void;
}

/** A blocked button stays in the tab order, and says why on hover, on focus and to a screen reader. */
export function Button({ label, primary, blocked, onPress }: ButtonProps): ReactNode {
  const id = useId();
  return (
    <span className="explained">
      <button
        type="button"
        className={primary ? 'primary' : undefined}
        aria-disabled={Boolean(blocked)}
        aria-describedby={blocked ? id : undefined}
        onClick={() => blocked || onPress()}
      >
        {label}
      </button>
      {blocked && (
        <span id={id} role="tooltip">
          {blocked}
        </span>
      )}
    </span>
  );
}

function Dialog({ title, close, children }: { title: string; close: () => void; children: ReactNode }): ReactNode {
  const [id, dialog] = [useId(), useRef<HTMLDialogElement>(null)];
  useEffect(() => {
    const [element, opener] = [dialog.current!, document.activeElement as HTMLElement | null];
    if (!element.open) element.showModal();
    return () => opener?.focus();
  }, [dialog]);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={close}>
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

const CHANGED = 'This has changed since you opened the dialog. Cancel, and read it again.';

interface ActionProps<Reply> extends Omit<ButtonProps, 'onPress'> {
  readonly needs: Permission;
  /** The dialog's heading, if the label says too little. */
  readonly title?: string;
  /** Names what the dialog asks about. If that changes while the dialog is open, nothing can be sent. */
  readonly revision?: number | string;
  readonly submit: (form: Entries) => Promise<Reply>;
  /** Returns what to announce, in place of the position. */
  readonly then?: (reply: Reply) => string | void;
  readonly children?: ReactNode;
}

/** A command that records something. Since nothing can be taken back, it always asks first. */
export function Action<Reply extends { position: number; approval?: string }>(props: ActionProps<Reply>): ReactNode {
  const { label, title = label, primary, needs, blocked, revision, submit, then, children } = props;
  const [opened, setOpened] = useState<{ revision: typeof revision }>();
  const close = (): void => setOpened(undefined);
  const obstacle = useObstacle(needs) ?? blocked;
  const send = async (form: Entries): Promise<void> => {
    const reply = await submit(form);
    close();
    const said = then?.(reply) ?? `Recorded at position ${reply.position}.`;
    announce(reply.approval ? `It waits for a second person, as ${reply.approval}.` : said);
    void refresh();
  };
  return (
    <>
      <Button label={label} primary={primary} blocked={obstacle} onPress={() => setOpened({ revision })} />
      {opened && (
        <Dialog title={title} close={close}>
          <Form label={label} submit={send} cancel={close} blocked={opened.revision === revision ? undefined : CHANGED}>
            {children}
          </Form>
        </Dialog>
      )}
    </>
  );
}

interface DownloadProps {
  readonly label: string;
  readonly needs: Permission;
  readonly save: () => Promise<void>;
}

export function Download({ label, needs, save }: DownloadProps): ReactNode {
  const [command, obstacle] = [useCommand(save), useObstacle(needs, false)];
  const blocked = obstacle ?? (command.isPending && 'The file is being made.');
  return (
    <>
      <Button label={label} blocked={blocked} onPress={() => command.mutate(undefined)} />
      <Failure error={command.error} />
    </>
  );
}
