import { readFileSync } from "node:fs";

/** Works the pane on a page as a user would: by labels, roles and visible text. */
export function paneUser(page) {
  const root = page.locator("#pane");
  const panel = root.getByRole("tabpanel");

  function within(scope) {
    const field = (label) => scope.getByLabel(label, { exact: true });
    return {
      scope,
      field,
      /** From a plain list, or from a list of columns. */
      async choose(label, option) {
        const box = scope.getByRole("combobox", { name: label, exact: true });
        if (await box.evaluate(({ tagName }) => tagName === "SELECT"))
          return void (await box.selectOption({ label: option }));
        await box.press("ArrowDown");
        await scope.getByRole("listbox").getByRole("option", { name: option, exact: true }).click();
      },
      type: (label, text) =>
        scope
          .getByRole("textbox", { name: label, exact: true })
          .or(scope.getByRole("combobox", { name: label, exact: true }))
          .fill(text),
      tick: (label, isOn = true) => scope.getByRole("checkbox", { name: label, exact: true }).setChecked(isOn),
      press: (name) => scope.getByRole("button", { name, exact: true }).click(),
      unfold: (title) => scope.locator("summary", { hasText: title }).click(),
      sees: (text) => scope.getByText(text).first().waitFor(),
      section: (name) => within(scope.getByRole("region", { name, exact: true })),
      group: (name) => within(scope.getByRole("group", { name, exact: true })),
      /** The texts of a table's body, a row at a time. */
      table: (name) =>
        scope
          .getByRole("table", { name })
          .locator("tbody tr")
          .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText))),
      /** Presses a button and resolves to the file that it saves. */
      async save(name) {
        const [download] = await Promise.all([page.waitForEvent("download"), this.press(name)]);
        return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
      },
      /** The SVG of a figure, once it is drawn. */
      async figure(title) {
        return decodeURIComponent((await scope.getByRole("img", { name: title }).getAttribute("src")).split(",")[1]);
      },
    };
  }

  const user = within(panel);
  return {
    ...user,
    tab: (name) => root.getByRole("tab", { name }).click(),
    /** Unfolds a step of the Table tab, unless it is open. */
    async openStep(title) {
      const step = panel.getByRole("region", { name: title, exact: true });
      const heading = step.getByRole("heading").first().getByRole("button");
      if ((await heading.getAttribute("aria-expanded")) === "false") await heading.click();
      return within(step);
    },
    /** Turns the Table tab's result to its numbers, and resolves to their rows once they are up to date. */
    async numbers() {
      await panel.getByRole("tab", { name: "Numbers" }).click();
      await panel.locator("[aria-busy=false]").getByRole("table", { name: "Preview" }).waitFor();
      return user.table("Preview");
    },
    openFile: (file) => user.field("Catalogue file").setInputFiles(file),
    async build() {
      await user.press("Build table");
      await user.sees(/^Built "/);
    },
  };
}
