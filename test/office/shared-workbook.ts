import { launchBrowser, openExcelWorkbook } from "./harness";

/**
 * One open workbook for all the tests of a file. The returned object is filled with the harness before the first.
 * A test fails if it leaves a misuse of Office.js, or an error in the page, unclaimed.
 */
export function useExcelWorkbook(options?) {
  const excel = {};
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
    Object.assign(excel, await openExcelWorkbook(browser, options));
  });
  afterEach(() => expect([...new Set(excel.host.violations.splice(0)), ...excel.errors.splice(0)]).toEqual([]));
  afterAll(() => browser.close());
  return excel;
}
