import { Autosave } from "../../src/hosts/browser/autosave";
import { store, storeAtOnce } from "../../src/hosts/browser/storage";

jest.mock("../../src/hosts/browser/storage");

const WORK = { workbook: { name: "mine", sheets: {} }, settings: new Map() };

beforeAll(() => Object.assign(globalThis, { window: globalThis }));
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("while stored work is protected no save is even planned, and one is once it has been discarded", async () => {
  const states = [];
  const saved = new Promise((resolve) => store.mockImplementation(async ({ contents }) => resolve(contents.text())));
  const autosave = new Autosave(
    () => WORK,
    (state) => states.push(state),
  );
  autosave.enabled = false;
  autosave.noteChange();
  expect([jest.getTimerCount(), states, autosave.saveAtOnce()]).toEqual([0, [], false]);
  expect(storeAtOnce).not.toHaveBeenCalled();

  autosave.enabled = true;
  autosave.noteChange();
  expect([jest.getTimerCount(), states]).toEqual([1, ["saving"]]);
  jest.runAllTimers();
  expect(JSON.parse(await saved).workbook.name).toBe("mine");
});
