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
  // Each slice waits for a message. These are held up, so that the formula is still running however quick the machine.
  const slices = await sheet.inPage(
    async ({ workbook, book }, [id, cells]) => {
      const { postMessage } = MessagePort.prototype;
      let slices = 0;
      await new Promise((isRunning) => {
        MessagePort.prototype.postMessage = function (...message) {
          if (message[0] !== null) return postMessage.apply(this, message);
          slices++;
          isRunning();
          setTimeout(() => postMessage.apply(this, message), 300);
        };
        void workbook.write(id, 0, 0, cells);
      });
      await workbook.write(id, 0, 0, [[{ formula: "=BINOMCI.ESTIMATE(1,4)" }]]);
      await book.calculated();
      MessagePort.prototype.postMessage = postMessage;
      return slices;
    },
    [id, formulas(long(70_000))],
  );
  expect(await sheet.readSheet("Replaced")).toEqual([[0.25]]);
  expect(slices).toBeLessThan(8);
});
