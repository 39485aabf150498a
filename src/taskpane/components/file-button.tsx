import { Button } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { IconButton, type IconName } from "./icon-button";

interface FileButtonProps {
  /** Names the file that is wanted. */
  label: string;
  multiple?: boolean;
  accept?: string;
  isDisabled?: boolean;
  autoFocus?: boolean;
  onChoose(files: File[]): void;
  /** Shown in place of the words. */
  icon?: IconName;
  children: string;
}

export function FileButton(props: FileButtonProps): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  const pick = (): void => void (props.isDisabled || picker.current?.click());
  return (
    <>
      {props.icon ? <IconButton icon={props.icon} label={props.children} onClick={pick} /> : <Button size="small" autoFocus={props.autoFocus} disabledFocusable={props.isDisabled} onClick={pick}>{props.children}</Button>}
      <input
        ref={picker}
        type="file"
        hidden
        multiple={props.multiple}
        accept={props.accept}
        aria-label={props.label}
        onChange={({ currentTarget: input }) => {
          const files = [...(input.files ?? [])];
          // Otherwise choosing the same file again would raise no event.
          input.value = "";
          if (files.length > 0) props.onChoose(files);
        }}
      />
    </>
  );
}
