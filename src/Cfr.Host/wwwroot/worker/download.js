// Saves an answer as a file. A plain link could neither carry the token nor show progress or a refusal.
import { clearNotice, showNotice } from "../app/notices.js";
import { bytes } from "../ui/format.js";
import { send } from "./api.js";

const ProgressMilliseconds = 200;
const UrlLifetimeMilliseconds = 60_000;

const underWay = new Set();

/**
 * @param {string} path
 * @param {string} fileName
 * @returns {Promise<void>} It never fails, since a notice gives the reason.
 */
export async function download(path, fileName) {
  const key = `download ${path}`;
  if (underWay.has(key)) return;
  underWay.add(key);

  const cancellation = new AbortController();
  const actions = [{ name: "Cancel", run: () => cancellation.abort() }];
  const showProgress = text => showNotice({ key, kind: "progress", text: `${fileName}: ${text}`, actions });
  try {
    showProgress("preparing the file…");
    const response = await send(path, { signal: cancellation.signal });
    saveAs(await readWithProgress(response, showProgress), fileName);
    clearNotice(key);
  } catch (error) {
    const reason = error instanceof TypeError ? "The download was cut off." : error.message;
    if (cancellation.signal.aborted) clearNotice(key);
    else showNotice({ key, kind: "error", text: `${fileName} was not saved. ${reason}` });
  } finally {
    underWay.delete(key);
  }
}

/** A blob that is made from a stream is kept on disk by the browser if it is large. */
function readWithProgress(response, showProgress) {
  const length = Number(response.headers.get("Content-Length"));
  let received = 0;
  let nextShown = 0;
  const counter = new TransformStream({
    transform(chunk, stream) {
      stream.enqueue(chunk);
      received += chunk.length;
      if (performance.now() < nextShown) return;
      nextShown = performance.now() + ProgressMilliseconds;
      showProgress(length > 0 ? `${bytes(received)} of ${bytes(length)}` : `${bytes(received)} so far`);
    },
  });
  return new Response(response.body.pipeThrough(counter)).blob();
}

function saveAs(blob, fileName) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), UrlLifetimeMilliseconds);
}
