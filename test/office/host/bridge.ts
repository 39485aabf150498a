/**
 * Runs in the page before office.js, which finds Excel for Windows at `window.external`. That bridge is private to
 * Microsoft, so @microsoft/office-js is pinned. The page must have `hostExecute(request, flags)` and `hostOpenUrl(url)`.
 */
export function installBridge({ dark, excelApi, platform }) {
  const RICH_API_REQUEST = 93;
  const OPEN_BROWSER_WINDOW = 102;
  const RICH_API_MESSAGE = 33;
  const safeArray = (items) => ({ toArray: () => items });
  const constants = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, () => value]));
  const requirementSets = {
    excelapi: excelApi,
    openbrowserwindowapi: "1.1",
    sharedruntime: "1.1",
    customfunctionsruntime: "1.3",
    // office.js asks for these two of its own.
    customfunctions: "1.9",
    delayforcelledit: "1.1",
  };
  const context = constants({
    GetAppType: 1,
    GetSolutionRef: "binomci",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "",
    GetAppCapabilities: 0,
    GetActivationMode: 1,
    GetControlIntegrationLevel: 0,
    GetSolutionToken: "",
    GetHostFullVersion: "16.0.0.0",
    GetSupportedMatrix: JSON.stringify(requirementSets),
    GetSettings: constants({ Read: undefined }),
    GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: dark ? 0x262626 : 0xffffff }),
  });
  let onMessages;
  const isListening = new Promise((resolve) => (onMessages = resolve));
  window.hostDeliver = async (messages) => (await isListening)(RICH_API_MESSAGE, safeArray(messages.map(safeArray)));

  // Excel for Mac has a bridge of another kind, so only what the add-in is told of the platform changes.
  const nameThePlatform = () =>
    window.Office?.onReady(() =>
      Object.defineProperty(window.Office.context.diagnostics, "platform", { value: platform }),
    );
  if (platform) document.addEventListener("readystatechange", nameThePlatform, { once: true });

  window.external = {
    // The final 3 asks for the shared runtime and custom functions.
    ...constants({ GetHostInfo: "Excel$Win32$16.01$en-US$$$disableLogging$3", GetLoggingAllowed: false }),
    GetContext: () => context,
    RegisterEvent(id, target, handler, done) {
      if (id === RICH_API_MESSAGE) onMessages(handler);
      setTimeout(() => done(safeArray([0])));
    },
    async Execute(id, [request, url], done) {
      if (id === OPEN_BROWSER_WINDOW) return window.hostOpenUrl(url).then(() => done(safeArray([0])));
      if (id !== RICH_API_REQUEST) throw new Error(`The host knows no method ${id}`);
      // Has office.js itself refuse calls above the requirement sets.
      window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      done(safeArray([0, [200, [], await window.hostExecute(request[4], request[6])]]));
    },
  };
}
