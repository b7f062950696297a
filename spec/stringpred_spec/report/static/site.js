// Conveniences for every page: go to a label, filter the claims, follow the graph's arrows.
// The pages can be read without them. LABELS comes from labels.js.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

function search(typed) {
  const plain = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = plain(typed);
  if (!wanted) return [];
  const rank = ([ref, label, title]) => {
    const names = [plain(ref), plain(label)];
    if (names.includes(wanted)) return 0;
    if (plain(label.split(" ").pop()) === wanted) return 1;
    if (names.some((name) => name.startsWith(wanted))) return 2;
    return plain(label + title).includes(wanted) ? 3 : Infinity;
  };
  return LABELS.filter((row) => rank(row) < Infinity).sort((a, b) => rank(a) - rank(b));
}

function setUpSearch(form) {
  const [input, found] = [form.querySelector("input"), form.querySelector(".found")];
  const close = () => found.replaceChildren();
  form.hidden = false;
  input.addEventListener("input", () => {
    const links = search(input.value).slice(0, 8).map(([, label, title, href]) =>
      Object.assign(make("a", "", label, " ", make("span", "aside", title)), { href }));
    found.replaceChildren(...links);
    if (input.value.trim() && !links.length) found.append(make("p", "aside", "Nothing has that name."));
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    found.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => event.key === "Escape" && close());
  document.addEventListener("click", (event) => event.target !== input && setTimeout(close));
}

function setUpFilter(form) {
  const { words, verdict } = form.elements;
  const claims = all("details.claim");
  const apply = () => {
    const wanted = words.value.toLowerCase().split(/\s+/);
    for (const claim of claims) {
      const text = claim.textContent.toLowerCase();
      const fits = !verdict.value || [claim.dataset.verdict, claim.dataset.standing].includes(verdict.value);
      claim.hidden = !fits || !wanted.every((word) => text.includes(word));
    }
    for (const topic of all(".topic")) topic.hidden = !topic.querySelector(".claim:not([hidden])");
    const shown = claims.filter((claim) => !claim.hidden).length;
    form.querySelector("output").value = `${shown} of ${claims.length}`;
  };
  form.hidden = false;
  verdict.value = new URLSearchParams(location.search).get("verdict") ?? "";
  for (const type of ["input", "change"]) form.addEventListener(type, apply);
  form.addEventListener("reset", () => setTimeout(apply));
  form.addEventListener("submit", (event) => event.preventDefault());
  apply();
}

function setUpGraph(svg) {
  const arrows = all(".arrow", svg);
  const reach = (id, from, to) => {
    const found = new Set([id]);
    for (const v of found) {
      arrows.filter((a) => a.dataset[from] === v).forEach((a) => found.add(a.dataset[to]));
    }
    return found;
  };
  const follow = (event) => {
    const leaving = ["mouseleave", "focusout"].includes(event.type);
    const id = leaving ? undefined : event.target.closest(".node")?.dataset.claim;
    const sides = [reach(id, "to", "from"), reach(id, "from", "to")];
    const dim = (element, ...ends) =>
      element.classList.toggle("dim", !!id && !sides.some((side) => ends.every((v) => side.has(v))));
    all(".node", svg).forEach((node) => dim(node, node.dataset.claim));
    arrows.forEach((arrow) => dim(arrow, arrow.dataset.from, arrow.dataset.to));
  };
  for (const type of ["mouseover", "mouseleave", "focusin", "focusout"]) svg.addEventListener(type, follow);
  svg.parentElement.scrollLeft = (svg.parentElement.scrollWidth - svg.parentElement.clientWidth) / 2;
}

// Open the claim that the address names. A label that is on another page leads there.
function reveal() {
  const id = location.hash.slice(1);
  const target = document.getElementById(id);
  if (!target) {
    const row = LABELS.find(([ref]) => ref === id);
    if (row && !document.getElementById("stepper")) location.replace(row[3]);
    return;
  }
  if (target.closest("[hidden]")) document.querySelector(".filter")?.reset();
  if (target.matches("details")) target.open = true;
  setTimeout(() => target.scrollIntoView());
}

all(".find").forEach(setUpSearch);
all(".filter").forEach(setUpFilter);
all(".graph svg").forEach(setUpGraph);
const wide = matchMedia(`(min-width: ${document.querySelector(".wide") ? 1600 : 1000}px)`);
const showContents = () => all(".contents").forEach((contents) => (contents.open = wide.matches));
wide.addEventListener("change", showContents);
showContents();
addEventListener("hashchange", reveal);
reveal();
