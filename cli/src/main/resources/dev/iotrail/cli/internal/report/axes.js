// What a place in the picture stands for: a time, a file and an offset.

function pictureAxes(trace, view) {
  const { picture } = trace;
  const blocksPerRow = trace.distinct_blocks / picture.rows;
  const fileName = (file) => view.files[file].name.replace(/.*\/(?=.)/s, "");
  const marks = picture.marks.map(([row, file, position]) => ({ block: row * blocksPerRow, file, position }));
  const bands = picture.bands.map(([row, file, position, files], index) => ({
    block: row * blocksPerRow,
    end: (picture.bands[index + 1]?.[0] ?? picture.rows) * blocksPerRow,
    name: files > 1 ? `one of ${count(files)} small files, from ${fileName(file)} on` : fileName(file),
    file,
    files,
    position,
  }));

  const timeAt = (reference) => picture.clock.length === 0
    ? null
    : view.timeline.start_ns + picture.clock[Math.min(picture.clock.length - 1, Math.floor(reference / picture.clock_step))];

  /** The file and offset at this height. A dot there knows its file, which may be thinner than the dot. */
  function placeAt(block, dotFile) {
    const pointed = bands.findLast((each) => each.block <= block) ?? bands[0];
    const isDots = (each) => each.file === dotFile && each.files === 1;
    const band = dotFile === undefined || isDots(pointed) ? pointed : bands.find(isDots);
    if (!band || band.files > 1) {
      return band?.name ?? fileName(dotFile);
    }
    const { position } = marks.findLast((each) => each.file === band.file && each.block >= band.block && each.block <= block) ?? band;
    return `${band.name} near ${trace.keyed ? `key ${position}` : bytes(position * trace.block_size)}`;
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
