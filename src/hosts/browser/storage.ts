// Where the browser keeps the work: IndexedDB, and localStorage for changes made just before the page closed, because
// only that can be written to at once.

const NAME = "binomci";
const STORE = "work";
const KEY = "current";
const LAST_MOMENT_KEY = "binomci-last-moment";

interface Copy<Contents> {
  time: number;
  contents: Contents;
}

async function transact<T>(mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(NAME);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  try {
    const transaction = database.transaction(STORE, mode);
    const request = act(transaction.objectStore(STORE));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

export const isFull = (error: unknown): boolean => error instanceof DOMException && error.name === "QuotaExceededError";

/** The newest copy; undefined on a first visit. */
export async function loadStored(): Promise<string | undefined> {
  const stored = await transact<Copy<Blob | string> | undefined>("readonly", (store) => store.get(KEY));
  const [, time, contents] = /^(\d+) (.*)/s.exec(localStorage.getItem(LAST_MOMENT_KEY) ?? "") ?? [];
  if (Number(time) >= (stored?.time ?? 0)) return contents;
  return stored?.contents instanceof Blob ? stored.contents.text() : stored?.contents;
}

/** Replaces the stored copy whole, or not at all. `time` is when the contents were taken. */
export async function store(copy: Copy<Blob>): Promise<void> {
  const put = (contents: Blob | string): Promise<unknown> =>
    transact("readwrite", (objects) => objects.put({ ...copy, contents }, KEY));
  // In a private window WebKit refuses a Blob, but takes text.
  await put(copy.contents).catch(async (error) => {
    if (isFull(error)) throw error;
    await put(await copy.contents.text());
  });
  if (parseInt(localStorage.getItem(LAST_MOMENT_KEY) ?? "") < copy.time) localStorage.removeItem(LAST_MOMENT_KEY);
}

/** Whether it could be stored: there is room for about five million characters. */
export function storeAtOnce(pieces: Iterable<string>): boolean {
  let text = `${Date.now()} `;
  for (const piece of pieces) {
    text += piece;
    if (text.length > 5_000_000) return false;
  }
  try {
    localStorage.setItem(LAST_MOMENT_KEY, text);
    return true;
  } catch {
    return false;
  }
}

/** Resolves when no other tab has the work open. This tab then keeps it until it closes. */
export function claimStorage(onWait: () => void): Promise<void> {
  // The page that a reload replaces takes a moment to let go.
  const timer = setTimeout(onWait, 1000);
  return new Promise<void>((resolve, reject) => {
    navigator.locks.request(NAME, () => new Promise(() => resolve())).catch(reject);
  }).finally(() => clearTimeout(timer));
}
