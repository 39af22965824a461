// What a place in the picture stands for: a time, a file and an offset.

function pictureAxes(trace) {
  const { picture } = trace;
  const blocksPerRow = trace.distinct_blocks / picture.rows;
  const marks = picture.marks.map(([row, file, position]) => ({ block: row * blocksPerRow, file, position }));
  const bands = picture.bands.map(([row, file, name, colour, position, files], index) => ({
    block: row * blocksPerRow,
    end: (picture.bands[index + 1]?.[0] ?? picture.rows) * blocksPerRow,
    name: files > 1 ? `one of ${count(files)} small files, from ${picture.file_names[name]} on` : picture.file_names[name],
    file,
    files,
    colour,
    position,
  }));

  const timeAt = (reference) => picture.clock.length === 0
    ? null
    : picture.clock[Math.min(picture.clock.length - 1, Math.floor(reference / picture.clock_step))];

  /**
   * The band at this height. One that is thinner than a dot can hardly be pointed at, so it is chosen when
   * the pointer is at its dot. A dot has the blocks that its cell spans, its file's colour, and its own height.
   */
  function bandAt(block, dot) {
    const band = bands.findLast((each) => each.block <= block) ?? bands[0];
    const isThin = (each) => each.end - each.block < Math.max(dot.height, dot.end - dot.block);
    if (!dot || isThin(band)) {
      return band;
    }
    const drawn = bands.filter((each) => each.colour === dot.colour && each.block < dot.end && each.end > dot.block);
    return drawn.length === 1 && isThin(drawn[0]) ? drawn[0] : band;
  }

  function placeAt(block, dot) {
    const band = bandAt(block, dot);
    const { position } = marks.findLast((each) => each.file === band.file && each.block <= block) ?? band;
    const offset = trace.keyed ? `key ${position}` : bytes(position * trace.block_size);
    return band.files > 1 ? band.name : `${band.name} near ${offset}`;
  }

  /** Rules off and names each file that has the room. */
  function drawFiles(plot) {
    const { ctx: context, bbox: box } = plot;
    const clamp = (y) => Math.max(box.top, Math.min(box.top + box.height, y));
    bands.forEach((band) => {
      const bottom = clamp(plot.valToPos(band.block, "y", true));
      const top = clamp(plot.valToPos(band.end, "y", true));
      if (bands.length > 1 && bottom - top >= 18 * devicePixelRatio) {
        context.fillStyle = themeColour("--line");
        context.fillRect(box.left, top, box.width, devicePixelRatio);
        context.fillRect(box.left, bottom, box.width, devicePixelRatio);
        drawLabel(context, band.name, box.left + 6 * devicePixelRatio, top + 10 * devicePixelRatio, "left");
      }
    });
  }

  const timeLabel = (reference) => count(reference) + (timeAt(reference) === null ? "" : `\n${nanos(timeAt(reference))}`);
  const whole = Array.from({ length: 48 }, (_, index) => [1, 2, 5][index % 3] * 10 ** Math.floor(index / 3));
  const common = { incrs: whole, grid: { show: false }, border: { show: true, stroke: () => themeColour("--line"), width: 1 } };
  const timed = picture.clock.length > 0;
  const axes = [
    themedAxis(timed ? "References, and the time by then" : "References",
      { ...common, space: 110, size: timed ? 46 : 28, values: (_, all) => all.map(timeLabel) }),
    themedAxis("Distinct blocks, by file and offset",
      { ...common, size: 24 + 7 * count(trace.distinct_blocks).length, values: (_, all) => all.map(count) }),
  ];
  return { axes, blocksPerRow, placeAt, drawFiles };
}
