import { launchBrowser, openSheet } from "./sheet-harness";

/** Over half a second's work, and near 0.95, which an exact method's mean coverage approaches at large n. */
const long = (n) => `BINOMCI.MEANCOVERAGE(${n},0.95,"blaker")`;
const nearLevel = expect.closeTo(0.95, 2);
const formulas = (...texts) => texts.map((text) => [{ formula: `=${text}` }]);

let browser;
let sheet;

beforeAll(async () => {
  browser = await launchBrowser();
  sheet = await openSheet(browser);
});
afterAll(() => browser.close());

test("other formulas wait for a long one", async () => {
  await sheet.addSheet("Long", formulas(`1-${long(22_000)}`, "1-A1"));
  expect(await sheet.readSheet("Long")).toEqual([[expect.closeTo(0.05, 2)], [nearLevel]]);
});

test("the functions work inside a LAMBDA, where nothing can wait", async () => {
  const estimate = "BINOMCI.ESTIMATE(k,4)";
  await sheet.addSheet(
    "Lambdas",
    formulas(
      `SUM(MAP({1,2},LAMBDA(k,${estimate})))`,
      `SUM(BYROW({1;2},LAMBDA(k,${estimate})))`,
      `SUM(MAKEARRAY(2,1,LAMBDA(k,j,${estimate})))`,
      `REDUCE(0,{1,2},LAMBDA(total,k,total+${estimate}))`,
      `LET(k,3,${estimate})`,
      `LAMBDA(k,${estimate})(3)`,
      `SUM(MAP({22000},LAMBDA(size,${long("size")})))`,
    ),
  );
  expect((await sheet.readSheet("Lambdas")).flat()).toEqual([...Array(6).fill(0.75), nearLevel]);
});

test("replacing a formula while it runs cancels it", async () => {
  await sheet.addSheet("Replaced");
  const { id } = (await sheet.callWorkbook("sheets")).find(({ name }) => name === "Replaced");
  const messages = await sheet.inPage(
    async ({ book }, [id, cells]) => {
      const [{ postMessage }, { setInterval, CustomFunctions }] = [MessagePort.prototype, window];
      const messages = [];
      window.CustomFunctions = {
        Error: class extends CustomFunctions.Error {
          constructor(code, message) {
            super(code, message);
            messages.push(message);
          }
        },
      };
      // A running formula sets a timer of 50 ms to look out for a stop.
      await new Promise((isRunning) => {
        window.setInterval = (check, delay) => (delay === 50 && isRunning(), setInterval(check, delay));
        book.write(book.sheet(id), 0, 0, cells);
      });
      // Each slice waits for a message. Holding those up keeps the formula running, however quick the machine.
      MessagePort.prototype.postMessage = function (...message) {
        setTimeout(() => postMessage.apply(this, message), 200);
      };
      book.write(book.sheet(id), 0, 0, [[{ formula: "=BINOMCI.ESTIMATE(1,4)" }]]);
      await book.calculated();
      MessagePort.prototype.postMessage = postMessage;
      Object.assign(window, { setInterval, CustomFunctions });
      return messages;
    },
    [id, formulas(long(70_000))],
  );
  expect(messages).toEqual(["The calculation was cancelled."]);
  expect(await sheet.readSheet("Replaced")).toEqual([[0.25]]);
});

test("a row inserted during a calculation is not overwritten by the results of the old one", async () => {
  const spilling = { formula: '=BINOMCI.BAYES(0,Counts!A1,0.5,"both")' };
  await sheet.addSheet("Counts", [[3]]);
  await sheet.addSheet("Moved", [["lower", "upper"], [spilling]]);
  await sheet.readSheet("Moved");
  await sheet.inPage(async ({ api, book }) => {
    const named = (name) => api.getActiveWorkbook().getSheetByName(name);
    await new Promise((hasInserted) => {
      const listening = book.commands.onCommandExecuted(({ id }) => {
        if (id !== "formula.mutation.set-formula-calculation-start") return;
        listening.dispose();
        queueMicrotask(() => hasInserted(void named("Moved").insertRows(0, 1)));
      });
      book.write(named("Counts").getSheet(), 0, 0, [[1]]);
    });
  });
  // The quartiles of Beta(1, 2) are 1 - √(1 - q).
  expect(await sheet.readSheet("Moved")).toEqual([
    [null, null],
    ["lower", "upper"],
    [expect.closeTo(1 - Math.sqrt(0.75), 12), expect.closeTo(0.5, 12)],
  ]);
});
