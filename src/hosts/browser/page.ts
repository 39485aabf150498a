// The parts of index.html that speak to the user.

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Fills the line under the sheet, which gives a hint while there is no problem. */
export function showStatus(problem = ""): void {
  element("status").textContent = problem || "Type =BINOMCI. in a cell to see every function.";
  element("status").classList.toggle("problem", problem !== "");
}

export function removeNotice(topic: string): void {
  document.getElementById(`notice-${topic}`)?.remove();
}

/** A message above the sheet, with a button for each action. It replaces any other on its topic. */
export function showNotice(topic: string, message: string, actions: Record<string, () => void> = {}): void {
  removeNotice(topic);
  const notice = Object.assign(document.createElement("div"), { id: `notice-${topic}`, className: "notice" });
  notice.setAttribute("role", "alert");
  notice.append(
    Object.assign(document.createElement("span"), { textContent: message }),
    ...Object.entries(actions).map(([textContent, onclick]) =>
      Object.assign(document.createElement("button"), { className: "action", textContent, onclick }),
    ),
  );
  element("notices").append(notice);
}

/** Tells how an action went, until the user dismisses it. */
export function report(message: string): void {
  showNotice("report", message, { Close: () => removeNotice("report") });
}

/** Asks in a dialog with a button for each answer. Resolves to the answer's key, or to "" for Cancel. */
export function ask<Answer extends string>(question: string, answers: Record<Answer, string>): Promise<Answer | ""> {
  const dialog = element<HTMLDialogElement>("confirm");
  element("question").textContent = question;
  element("answers").replaceChildren(
    ...Object.entries({ ...answers, "": "Cancel" }).map(([value, textContent]) =>
      Object.assign(document.createElement("button"), { className: "action", value, textContent, autofocus: !value }),
    ),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue as Answer | "");
  });
}
