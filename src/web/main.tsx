import "@fontsource-variable/inter";
import "./styles/index.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { cache } from "./api/cache";
import { App } from "./shell/App";
import { mount } from "./shell/mount";

mount(
  <QueryClientProvider client={cache}>
    <App />
  </QueryClientProvider>,
);
