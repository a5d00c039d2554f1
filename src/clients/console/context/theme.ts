export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const KEY = 'indexledger-theme';

export function chosenTheme(): Theme {
  return THEMES.find((theme) => theme === localStorage.getItem(KEY)) ?? 'system';
}

export function applyTheme(theme = chosenTheme()): void {
  localStorage.setItem(KEY, theme);
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event('themechange'));
}

/** A canvas does not follow the style sheet, so a chart must draw itself again. Returns how to stop watching. */
export function watchTheme(redraw: () => void): () => void {
  const stop = new AbortController();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw, { signal: stop.signal });
  for (const name of ['themechange', 'beforeprint', 'afterprint'])
    addEventListener(name, redraw, { signal: stop.signal });
  return () => stop.abort();
}
