import { createRoot } from "react-dom/client";
import type { Workbook } from "../workbook/workbook";
import { App } from "./app";

/** Fills the element with the pane, and returns the way to take it down. By default it follows the system's theme. */
export function mountPane(element: HTMLElement, workbook: Workbook, options: { dark?: boolean } = {}): () => void {
  const root = createRoot(element);
  root.render(<App workbook={workbook} forceDark={options.dark} />);
  return () => root.unmount();
}
