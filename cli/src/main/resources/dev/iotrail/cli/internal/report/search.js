// Finds frames however they were printed: by a finding, by a table, or in a stack trace.

const LOCATED_FRAME = /[^\s(,/]+\([^\s()]+\.\w+(?::\d+)?\)/g;

/** `a.Shop.audit(Shop.java:48)` becomes `a.Shop.audit:48`. */
const withoutSource = (frame) => frame.replace(/\([^\s():]+\.\w+(:\d+)?\)$/, "$1");

/** Text that was shortened with three dots matches too, and line 48 is not line 480. */
function patternFor(term) {
  const literal = term.split("...").map((part) => part.replace(/[^\w\s]/g, (sign) => (sign < "\x80" ? `\\${sign}` : sign)));
  return new RegExp(literal.join(".*") + (/:\d+$/.test(term) ? "(?!\\d)" : ""), "i");
}

function frameTerms(query) {
  const located = query.match(LOCATED_FRAME);
  if (located) {
    return located.map(withoutSource);
  }
  return query
    .replace(/^at |^java\.\w+\/| < others$| #[0-9a-f]{6}$|, stack \d+$|\((Native Method|Unknown Source)\)/g, "")
    .split(/ < |, via |, through /)
    .map((term) => term.trim().replace(/^java\.\w+\/|\($/g, ""))
    .filter(Boolean);
}

/** A frame matches if it is one of those in the query, and a context if its stack has them all. */
function stackSearch(frames, query) {
  frames.searchable ??= frames.text.map((text, frame) =>
    `${text}\n${withoutSource(text)}\n${withoutSource(frames.alias[frame])}`);
  const hits = frameTerms(query.trim()).map(patternFor).map((pattern) => frames.searchable.map((text) => pattern.test(text)));
  return {
    frame: (frame) => hits.some((hit) => hit[frame]),
    context: ({ stack, operation }) =>
      hits.length > 0 && hits.every((hit) => hit[operation] || stack.some((frame) => hit[frame])),
  };
}
