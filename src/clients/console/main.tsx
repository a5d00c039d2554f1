import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import 'uplot/dist/uPlot.min.css';
import { queries } from './api/queries';
import './design/tokens.css';
import './design/layout.css';
import './design/controls.css';
import './design/data.css';
import './design/print.css';
import { Frame } from './frame/frame';
import { Routes } from './routes';
import { Session } from './frame/session';
import { applyTheme } from './context/theme';

applyTheme();
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <Session>
        <Frame>
          <Routes />
        </Frame>
      </Session>
    </QueryClientProvider>
  </StrictMode>,
);
