import { Button, Textarea } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { InputError } from "../../engine";
import { copyText } from "../save/clipboard";
import { ActionStatus } from "./action-status";
import { Buttons } from "./layout";
import { SaveButton } from "./save-button";
import { useAction } from "./use-action";

/** Text with a button that copies it and, given a file's name, one that saves it. */
export function CopyBox({ label, text, fileName }: { label: string; text: string; fileName?: string }): ReactElement {
  const action = useAction();
  const box = useRef<HTMLTextAreaElement>(null);

  async function copy(): Promise<string> {
    if (await copyText(text)) return "Copied.";
    box.current?.select();
    throw new InputError("The text is selected: press Ctrl+C or ⌘C to copy it.");
  }

  return (
    <>
      <Textarea
        ref={box}
        aria-label={label}
        readOnly
        size="small"
        resize="vertical"
        rows={6}
        value={text}
        textarea={{ style: { fontFamily: "monospace", fontSize: 11 } }}
      />
      <Buttons>
        <Button size="small" onClick={() => action.run(copy)}>
          Copy
        </Button>
        {fileName && (
          <SaveButton action={action} file={() => ({ name: fileName, data: text })}>
            Save as a file
          </SaveButton>
        )}
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
