// Asks the worker for one thing at a time, and shows in a form how far it has come.
// A form's data-state is idle, loading, running, stopped, refused or done. `all` comes from site.js.
"use strict";

const LIVE = "live" in document.body.dataset && location.protocol.startsWith("http");
let worker = null;
let asking = null;

function report(form, state, words, [done, total] = []) {
  const busy = state === "loading" || state === "running";
  const [bar, run, stop] = ["progress", ".start", ".stop"].map((s) => form.querySelector(s));
  const focused = [run, stop].includes(document.activeElement);
  form.dataset.state = state;
  form.querySelector(".status").textContent = words;
  [bar.hidden, stop.hidden, run.hidden] = [!busy, !busy, busy];
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
  if (focused) (busy ? stop : run).focus();
  asking = busy ? form : null;
}

// Only ending the worker stops a computation. The next request starts another.
function halt(state = "stopped", words = "Stopped.") {
  if (!asking) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  worker = null;
  report(asking, state, words);
}

// `use` gets the answer, and says in words what was done.
function ask(form, request, use) {
  halt();
  if (worker) report(form, "running", "Running…");
  else report(form, "loading", "Starting Python…");
  worker ??= new Worker("worker.js", { type: "module" });
  worker.onerror = () => halt("refused", "Python could not be started. Is the site still being served?");
  worker.onmessage = ({ data }) => {
    if (data.loading) report(form, "loading", data.loading);
    else if (data.progress) report(form, "running", "Running…", data.progress);
    else if (data.failure) halt("refused", `Python failed: ${data.failure}`);
    else if (data.refusal) report(form, "refused", `Not run: ${data.refusal}.`);
    else report(form, "done", use(data.value));
  };
  worker.postMessage(request);
}

function setUpExample(form) {
  const [source, output] = [form.querySelector("textarea"), form.querySelector("samp")];
  source.readOnly = false;
  source.addEventListener("input", () => {
    source.rows = source.value.split("\n").length;
    output.classList.add("stale");
  });
  source.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      form.requestSubmit();
    }
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    output.classList.add("stale");
    ask(form, { module: form.dataset.module, source: source.value }, (text) => {
      output.textContent = text;
      output.classList.remove("stale");
      return text ? "Ran in this browser." : "Ran, and printed nothing.";
    });
  });
}

if (LIVE) {
  all(".runner").forEach((runner) => (runner.hidden = false));
  all(".stop").forEach((button) => (button.onclick = () => halt()));
  all(".offline").forEach((hint) => hint.remove());
  all("form.example").forEach(setUpExample);
}
