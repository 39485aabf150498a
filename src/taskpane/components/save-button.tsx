import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { usePane } from "../context";
import type { SavedFile } from "../save/save-file";
import type { Action } from "./use-action";

interface SaveProps {
  /** Its ActionStatus shows what the user must do next, and how it ended. */
  action: Action;
  file(): SavedFile | Promise<SavedFile>;
  children: ReactNode;
}

export function SaveButton({ action, file, children }: SaveProps): ReactElement {
  const { workbook } = usePane();
  async function save(): Promise<{ message: string; warnings: string[] }> {
    const [{ saveFile }, made] = [await import("../save/save-file"), await file()];
    return { message: await saveFile(workbook, made, action.ask), warnings: made.warnings ?? [] };
  }
  return (
    <Button size="small" onClick={() => action.run(save)}>
      {children}
    </Button>
  );
}
