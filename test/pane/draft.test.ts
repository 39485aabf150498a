import { adopted } from "../../src/taskpane/table/draft";

/** A table of two rows under its header, as it is found on a sheet. */
function found({ names = ["name", "k", "n"], sheet = "Data" } = {}) {
  const columns = names.map((name, index) => ({ index, name, heading: name }));
  return {
    source: { sheet: { id: sheet, name: sheet }, columns, headerRow: 0, firstRow: 1, lastRow: 2, grows: true },
    sample: [
      ["a", 1, 5],
      ["b", 2, 7],
    ],
    notes: [],
  };
}

describe("the steps of the Table tab", () => {
  const first = adopted(undefined, found());

  test("stay as they are when the same table is selected again, which is read anew", () => {
    const again = found();
    const next = adopted(first, again);
    expect(next.edition).toBe(first.edition);
    expect(next.found).toBe(again);
  });

  test.each([
    ["a table elsewhere", found({ sheet: "More" }), undefined],
    ["other columns in the same place", found({ names: ["name", "barred", "total"] }), undefined],
    ["a recipe", found(), { fields: {} }],
  ])("start afresh with %s", (_, next, loaded) => {
    expect(adopted(first, next, loaded).edition).toBeGreaterThan(first.edition);
  });
});
