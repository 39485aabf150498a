import { Button, Textarea } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useRef } from "react";
import { InputError } from "../../engine";
import { ActionStatus } from "./action-status";
import { Buttons } from "./layout";
import { useAction } from "./use-action";

/** Text with a button that copies it. Children are more buttons. */
export function CopyBox({
  label,
  text,
  children,
}: {
  label: string;
  text: string;
  children?: ReactNode;
}): ReactElement {
  const action = useAction();
  const box = useRef<HTMLTextAreaElement>(null);

  async function copy(): Promise<string> {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A frame that is denied the clipboard may still copy its own selection.
      box.current?.select();
      if (!document.execCommand("copy")) throw new InputError("The text is selected: press Ctrl+C or ⌘C to copy it.");
    }
    return "Copied.";
  }

  return (
    <>
      <Textarea
        ref={box}
        aria-label={label}
        readOnly
        size="small"
        resize="vertical"
        rows={10}
        value={text}
        textarea={{ style: { fontFamily: "monospace", fontSize: 11 } }}
      />
      <Buttons>
        <Button size="small" onClick={() => action.run(copy)}>
          Copy
        </Button>
        {children}
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
