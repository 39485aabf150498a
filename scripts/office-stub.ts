/**
 * Just enough of office.js for the pane to start, as a script. It keeps the worksheet functions in
 * `CustomFunctions.associated`. The workbook never answers, which needs no more code.
 */
export const OFFICE_STUB = `
  window.CustomFunctions = {
    associated: {},
    associate(id, run) {
      Object.assign(CustomFunctions.associated, typeof id === "string" ? { [id]: run } : id);
    },
  };
  window.Excel = { run: () => new Promise(() => {}) };
  window.Office = {
    addin: { onVisibilityModeChanged: async () => {} },
    HostType: { Excel: "Excel" },
    onReady: async () => ({ host: "Excel" }),
    context: { requirements: { isSetSupported: () => true } },
  };`;
