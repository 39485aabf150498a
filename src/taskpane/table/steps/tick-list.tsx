import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  list: {
    maxHeight: "132px",
    overflowY: "auto",
    position: "relative",
    padding: "4px 8px",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
    "> div": { display: "flex", justifyContent: "space-between", alignItems: "center", gap: "8px" },
  },
});

/** A short scrolling box of tick boxes, each in a div of its own. */
export function TickList({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div role="group" aria-label={label} className={useStyles().list}>
      {children}
    </div>
  );
}
