import { type ReactNode, useEffect, useState } from 'react';

const SHOWN_MS = 8000;
const channel = new EventTarget();

/** Says that a command has been recorded. It outlives the form that sent it. */
export function announce(message: string): void {
  channel.dispatchEvent(new CustomEvent('message', { detail: message }));
}

export function Announcements(): ReactNode {
  const [latest, setLatest] = useState<{ message: string }>();
  useEffect(() => {
    const show = (event: Event): void => setLatest({ message: (event as CustomEvent<string>).detail });
    channel.addEventListener('message', show);
    return () => channel.removeEventListener('message', show);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => setLatest(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [latest]);
  return (
    <div className="announcements" role="status">
      {latest && <p>{latest.message}</p>}
    </div>
  );
}
