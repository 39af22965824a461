package dev.iotrail.internal.benchmark.cost;

import dev.iotrail.internal.benchmark.Figures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One measurement, repeated in rounds in which the tools take turns. */
final class Samples {
  private final Map<Tool, List<Double>> rounds = new EnumMap<>(Tool.class);

  void add(Tool tool, double value) {
    of(tool).add(value);
  }

  double median(Tool tool) {
    return Figures.median(of(tool));
  }

  /** The median difference from no tool within a round, which cancels a drift of the machine. */
  double added(Tool tool) {
    return Figures.median(
        IntStream.range(0, of(tool).size())
            .mapToObj(round -> of(tool).get(round) - of(Tool.NONE).get(round))
            .toList());
  }

  private List<Double> of(Tool tool) {
    return rounds.computeIfAbsent(tool, unused -> new ArrayList<>());
  }
}
