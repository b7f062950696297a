// Plays the recorded runs in TRACES (traces.js), or one that Python has just made of a typed word.
// Nothing is predicted or counted here. The address keeps the place, as #name/round or as
// #word=abab&predictor=lzp&k=2&t=3. `make` comes from site.js, and `ask` from python.js.
"use strict";

const control = (id) => document.getElementById(id);
let walk = TRACES[0];
let symbols = [];
let t = 0;
let timer = null;
let own = null;
const ownOption = new Option("", "own");

function tape(frames) {
  return make("div", "tape", ...[...symbols, "?"].map((symbol, i) => {
    const cell = make("span", "", symbol);
    cell.classList.toggle("context", i < t && i >= t - frames[t].context);
    cell.classList.toggle("now", i === t);
    cell.classList.toggle("future", i > t);
    cell.classList.toggle("missed", i <= t && frames[i].wrong);
    cell.onclick = () => jump(walk, i);
    return cell;
  }));
}

function outcome(frame) {
  const tie = frame.allowed.length > 1 ? ` (a tie of ${frame.allowed.join(", ")})` : "";
  const said = ["Predicts ", make("code", "", frame.prediction), tie];
  if (t === symbols.length) return make("p", "outcome measured", ...said, " after the word.");
  const result = make("b", "", frame.wrong ? "✗ wrong" : "✓ right");
  const kind = frame.wrong ? "outcome refuted" : "outcome checked";
  return make("p", kind, result, " ", ...said, ", sees ", make("code", "", symbols[t]), ".");
}

function votes(frame) {
  return make("div", "votes", ...walk.alphabet.flatMap((symbol, i) => {
    const bar = make("span", frame.allowed.includes(symbol) ? "bar winner" : "bar");
    bar.style.width = `${(100 * frame.votes[i]) / Math.max(4, ...frame.votes)}%`;
    return [make("code", "", symbol), make("output", "", frame.votes[i]), bar];
  }));
}

function voters(frame) {
  return make("div", "pieces voters", ...frame.voters.map(([name, before, symbol, after]) =>
    make("span", "piece", make("small", "", name), make("code", "",
      make("span", "context", before), make("b", "now", symbol), make("span", "future", after)))));
}

function state(frame) {
  return make("div", "state", ...frame.state.flatMap((row) => {
    const pieces = row.items.map(([name, text]) =>
      make("span", "piece", make("small", "", name), make("code", "", text)));
    if (row.buffer) {
      pieces.push(make("span", "piece buffer", make("small", "", "buffer"), make("code", "", row.buffer)));
    }
    const content = pieces.length ? pieces : [make("span", "aside", "empty")];
    return [make("span", "aside", row.name), make("div", "pieces", ...content)];
  }));
}

// The bound, beside the mistakes and the rounds, which are a trivial bound.
function bound(frame) {
  const rounds = Math.min(t + 1, symbols.length);
  const rows = [["mistakes", frame.mistakes], ["rounds", rounds], ["bound", frame.bound]];
  const formula = frame.formula.split(/_(\w+)/).map((text, i) => (i % 2 ? make("sub", "", text) : text));
  return [make("div", "against", ...rows.flatMap(([name, value]) => {
    const bar = make("span", `bar ${name}`);
    bar.style.width = `${(100 * value) / Math.max(rounds, frame.bound)}%`;
    return [make("span", "aside", name), make("output", name, value), bar];
  })), make("p", "aside formula", "The bound is ", ...formula, ".")];
}

function panel({ name, frames }) {
  const frame = frames[t];
  const count = `${frame.mistakes} mistake${frame.mistakes === 1 ? "" : "s"} so far`;
  return make("section", "run",
    make("h2", "", name, make("span", "aside count", count)),
    tape(frames), outcome(frame),
    ...bound(frame),
    make("h3", "", "Votes"), votes(frame), make("p", "aside reason", frame.reason), voters(frame),
    make("h3", "", "State ", make("span", "aside bits", `${frame.bits} bits`)), state(frame),
    make("code", "encoded", frame.encoded));
}

const nextMistake = () =>
  walk.runs[0].frames.findIndex((_, i) => i > t && walk.runs.some((run) => run.frames[i].wrong));

function show(chosen, round) {
  symbols = [...chosen.word];
  const last = symbols.length;
  [walk, t] = [chosen, Math.max(0, Math.min(last, round))];
  control("word").value = walk.id;
  control("remark").textContent = walk.remark;
  Object.assign(control("round"), { max: last, value: t });
  control("position").value = `t = ${t}`;
  control("back").disabled = t === 0;
  control("forward").disabled = t === last;
  control("mistake").disabled = nextMistake() < 0;
  control("runs").replaceChildren(...walk.runs.map(panel));
  if (t === last) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  control("play").textContent = "Play";
}

function go(chosen, round) {
  show(chosen, round);
  const place = walk.asked ? new URLSearchParams({ ...walk.asked, t }) : `${walk.id}/${t}`;
  history.replaceState(null, "", `#${place}`);
}

function jump(chosen, round) {
  pause();
  go(chosen, round);
}

function play() {
  if (t === symbols.length) go(walk, 0);
  timer = setInterval(() => go(walk, t + 1), 900);
  control("play").textContent = "Pause";
}

function runOwn(round) {
  const { word, predictor, k } = control("own").elements;
  const asked = { word: word.value, predictor: predictor.value, k: k.value };
  pause();
  ask(control("own"), asked, (found) => {
    const remark = `Over the alphabet ${found.alphabet.join(" ")}.`;
    own = { ...found, id: "own", remark, asked };
    ownOption.text = `Yours: ${found.word.replace(/^(.{20}).+/u, "$1…")}`;
    control("word").add(ownOption, 0);
    jump(own, round);
    return "Ran in this browser. Step through the rounds below.";
  });
}

// A link gives only a word and two choices. They reach Python as data.
function followAddress() {
  const link = new URLSearchParams(location.hash.slice(1));
  if (link.has("word")) {
    const fields = control("own").elements;
    for (const [name, usual] of [["word"], ["predictor", "both"], ["k", "2"]]) {
      fields[name].value = link.get(name) ?? usual;
    }
    if (LIVE) runOwn(parseInt(link.get("t"), 10) || 0);
    else control("offline").className = "warn";
    return show(walk, t);
  }
  const [id, round] = location.hash.slice(1).split("/");
  show(TRACES.find((trace) => trace.id === id) ?? TRACES[0], parseInt(round, 10) || 0);
}

control("word").append(...TRACES.map((trace) => new Option(trace.title, trace.id)));
control("word").onchange = (event) => jump(TRACES.find(({ id }) => id === event.target.value) ?? own, 0);
control("round").oninput = (event) => jump(walk, event.target.valueAsNumber);
control("back").onclick = () => jump(walk, t - 1);
control("forward").onclick = () => jump(walk, t + 1);
control("mistake").onclick = () => jump(walk, nextMistake());
control("play").onclick = () => (timer === null ? play() : pause());
document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const taken = event.target.matches("input, select") || event.altKey || event.metaKey;
  if (step && !taken) jump(walk, t + step);
});
addEventListener("hashchange", followAddress);
control("own").onsubmit = (event) => {
  event.preventDefault();
  runOwn(0);
};
control("own").dataset.state = "idle";
control(LIVE ? "own" : "offline").hidden = false;
control("stepper").hidden = false;
followAddress();
