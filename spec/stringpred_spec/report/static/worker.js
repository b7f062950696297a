// Runs Python away from the page, which stops it by ending this worker. See in_browser.py.
import { loadPyodide } from "./pyodide.mjs";

async function load() {
  const pyodide = await loadPyodide();
  postMessage({ loading: "Loading the reference…" });
  const archive = await fetch("reference.zip", { cache: "no-cache" });
  if (!archive.ok) throw new Error("reference.zip is missing");
  pyodide.unpackArchive(await archive.arrayBuffer(), "zip");
  return pyodide.pyimport("stringpred_spec.report.in_browser");
}

const python = load();

onmessage = async ({ data }) => {
  try {
    const { answer } = await python;
    postMessage({ progress: [] });
    const progress = (done, total) => postMessage({ progress: [done, total] });
    postMessage(JSON.parse(answer(JSON.stringify(data), progress)));
  } catch (error) {
    postMessage({ failure: String(error.message ?? error).trim().split("\n").pop() });
  }
};
