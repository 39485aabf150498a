// Runs in the pages of `npm run dev`. A page names its scripts by their contents, so any rebuild changes its text.

const POLL_MILLISECONDS = 500;

async function reloadOnRebuild(): Promise<void> {
  const texts: string[] = [];
  for (;;) {
    const response = await fetch(location.href, { cache: "no-store" }).catch(() => undefined);
    const text = response?.ok && (await response.text());
    // Seen twice, by when the scripts that it names have been written too.
    if (text && text !== texts[0] && text === texts[1]) return location.reload();
    if (text) texts[Math.min(texts.length, 1)] = text;
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

void reloadOnRebuild();

export {};
