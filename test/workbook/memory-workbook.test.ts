import { MemoryWorkbook } from "./memory-workbook";
import { describeWorkbook } from "./suite";

const workbook = new MemoryWorkbook();
const asUser = ["select", "setCells", "hideRows", "splice", "renameSheet"];

describeWorkbook("The in-memory Workbook", () => ({
  ...Object.fromEntries(asUser.map((action) => [action, workbook[action].bind(workbook)])),
  callWorkbook: (method, ...args) => workbook[method](...args),
  deleteSheet: (name) => workbook.deleteSheet(workbook.named(name).id),
  watchWorkbook() {
    const events = [];
    return { events: () => [...events], stop: workbook.watch((event) => events.push(event)) };
  },
}));
