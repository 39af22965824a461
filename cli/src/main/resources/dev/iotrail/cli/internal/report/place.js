// The reader's place, kept in the history so that Back and Reload return to it.

const SAVE_MILLIS = 200;

const place = { trace: 0, scroll: null, settings: {}, ...history.state };
let pendingSave;

function savePlace() {
  clearTimeout(pendingSave);
  if (find("main").ariaBusy === "false") {
    history.replaceState({ ...place, scroll: scrollY }, "");
  }
}

/** Browsers limit how often the history may change. */
function savePlaceSoon() {
  clearTimeout(pendingSave);
  pendingSave = setTimeout(savePlace, SAVE_MILLIS);
}

const kept = (name, usual) => place.settings[name] ?? usual;

function keep(name, value) {
  place.settings[name] = value;
  savePlaceSoon();
}

/** Gives a control its kept or usual value, and calls `changed` whenever the reader sets another. */
function control(selector, usual, changed) {
  const element = find(selector);
  const property = element.type === "checkbox" ? "checked" : "value";
  element[property] = kept(selector, usual);
  element.addEventListener("input", () => {
    keep(selector, element[property]);
    changed();
  });
  return element;
}

/** Sets a control as the reader would. */
function setControl(selector, value) {
  const element = find(selector);
  element[element.type === "checkbox" ? "checked" : "value"] = value;
  element.dispatchEvent(new Event("input"));
}

function keepFolds() {
  document.querySelectorAll("main details").forEach((fold, index) => {
    fold.open = kept(`fold ${index}`, fold.open);
    fold.addEventListener("toggle", () => keep(`fold ${index}`, fold.open));
  });
}

function goToLinkedSection() {
  const section = document.getElementById(location.hash.slice(1));
  const fold = section?.closest("details");
  if (fold) {
    fold.open = true;
  }
  section?.scrollIntoView();
}

/** The page is built by script, too late for the browser to scroll by itself. */
function returnToPlace() {
  if (place.scroll === null) {
    goToLinkedSection();
  } else {
    scrollTo(0, place.scroll);
  }
}

history.scrollRestoration = "manual";
addEventListener("scroll", savePlaceSoon);
addEventListener("beforeunload", savePlace);
addEventListener("click", ({ target }) => target.closest("a") && savePlace());
addEventListener("popstate", ({ state }) => (state ? scrollTo(0, state.scroll) : goToLinkedSection()));
addEventListener("hashchange", savePlace);
