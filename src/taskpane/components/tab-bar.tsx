import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import { BARE_BUTTON } from "./icon-button";

const useStyles = makeStyles({
  bar: { display: "flex", flexWrap: "wrap", overflowWrap: "normal" },
  mainBar: { flexShrink: 0, borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  tab: {
    ...BARE_BUTTON,
    padding: "4px 6px 2px",
    fontSize: tokens.fontSizeBase200,
    color: tokens.colorNeutralForeground2,
    borderBottom: "2px solid transparent",
    "&[aria-selected=true]": { color: tokens.colorBrandForeground2, borderBottomColor: "currentcolor" },
    "@media (forced-colors: active)": { "&[aria-selected=false]": { borderBottomColor: "Canvas" } },
  },
  mainTab: { flexGrow: 1, padding: "7px 2px 5px", fontSize: tokens.fontSizeBase300 },
});

interface TabBarProps<Name> {
  label: string;
  names: readonly Name[];
  value: Name;
  onChange(name: NoInfer<Name>): void;
  /** The pane's own bar, which spans it. */
  isMain?: boolean;
}

/** Fluent's tabs bring a focus manager that takes a tenth of the pane's download, and they clip their names. */
export function TabBar<Name extends string>({
  label,
  names,
  value,
  onChange,
  isMain,
}: TabBarProps<Name>): ReactElement {
  const styles = useStyles();
  function move(event: KeyboardEvent<HTMLElement>): void {
    const at = names.indexOf(value);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + names.length) % names.length;
    onChange(names[index]);
    (event.currentTarget.children[index] as HTMLElement).focus();
  }
  return (
    <div
      role="tablist"
      aria-label={label}
      className={mergeClasses(styles.bar, isMain && styles.mainBar)}
      onKeyDown={move}
    >
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          aria-selected={name === value}
          tabIndex={name === value ? 0 : -1}
          className={mergeClasses(styles.tab, isMain && styles.mainTab)}
          onClick={() => onChange(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
