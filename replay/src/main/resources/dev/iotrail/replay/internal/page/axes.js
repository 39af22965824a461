// What a place in the picture stands for: a time, a file and an offset.

function pictureAxes(trace) {
  const { picture } = trace;
  const blocksPerRow = trace.distinct_blocks / picture.rows;
  const marks = picture.marks.map(([row, file, name, position]) =>
    ({ block: row * blocksPerRow, file, name: picture.file_names[name], position }));
  const bands = marks.filter((mark, index) => index === 0 || mark.file !== marks[index - 1].file);

  const timeAt = (reference) => picture.clock.length === 0
    ? null
    : picture.clock[Math.min(picture.clock.length - 1, Math.floor(reference / picture.clock_step))];

  function placeAt(block) {
    const mark = marks.findLast((each) => each.block <= block) ?? marks[0];
    return `${mark.name} near ${trace.keyed ? `key ${mark.position}` : bytes(mark.position * trace.block_size)}`;
  }

  /** Rules off and names each file that has the room. */
  function drawFiles(plot) {
    const { ctx: context, bbox: box } = plot;
    const clamp = (y) => Math.max(box.top, Math.min(box.top + box.height, y));
    bands.forEach((band, index) => {
      const bottom = clamp(plot.valToPos(band.block, "y", true));
      const top = clamp(plot.valToPos(bands[index + 1]?.block ?? trace.distinct_blocks, "y", true));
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
