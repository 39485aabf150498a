import { describeWorkbook } from "../workbook/suite";
import { launchBrowser, openExcelWorkbook } from "./harness";

let browser;
let excel;
beforeAll(async () => {
  browser = await launchBrowser();
  excel = await openExcelWorkbook(browser);
});
afterEach(() => expect([...excel.host.violations.splice(0), ...excel.errors.splice(0)]).toEqual([]));
afterAll(() => browser.close());

describeWorkbook("Excel's Workbook", () => excel);
