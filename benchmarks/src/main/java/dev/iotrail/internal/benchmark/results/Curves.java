package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;

import java.util.List;

/** Draws one workload's hit ratio against the cache's size, as SVG. */
final class Curves {
  private record Line(String policy, String colour, String dashes) {}

  /** The others are grey. Later lines are drawn on top. */
  private static final List<Line> NAMED =
      List.of(
          new Line("lru", "#56b4e9", "none"),
          new Line("lirs", "#009e73", "none"),
          new Line("cap", "#cc79a7", "none"),
          new Line("race", "#0072b2", "none"),
          new Line("trail", "#d55e00", "none"),
          new Line("opt", "#000", "4 3"));

  private static final int LEFT = 40;
  private static final int RIGHT = 300;
  private static final int TOP = 28;
  private static final int BOTTOM = 200;

  private final StringBuilder svg = new StringBuilder();
  private final Workload workload;
  private final int step;
  private final int low;
  private final int high;

  private Curves(Workload workload, List<String> policies) {
    this.workload = workload;
    double least = policies.stream().mapToDouble(p -> workload.ratio(p, 0)).min().orElse(0);
    double most = workload.ratio("opt", PERCENTS.size() - 1);
    step = most - least > 50 ? 20 : most - least > 20 ? 10 : most - least > 6 ? 5 : 1;
    low = (int) least / step * step;
    high = Math.max(low + step, (int) Math.ceil(most / step) * step);
  }

  static String draw(Workload workload, List<String> policies) {
    Curves curves = new Curves(workload, policies);
    curves.axes();
    for (String policy : policies) {
      if (NAMED.stream().noneMatch(line -> line.policy.equals(policy))) {
        curves.line(new Line(policy, "#ccc", "none"), 1);
      }
    }
    int y = TOP + 16 * NAMED.size();
    curves.text(RIGHT + 12, y + 16, "start", "#888", "others");
    for (Line line : NAMED) {
      curves.line(line, 2);
      curves.text(RIGHT + 12, y, "start", line.colour, line.policy);
      y -= 16;
    }
    return "<svg xmlns='http://www.w3.org/2000/svg' width='360' height='240'"
        + " font-family='sans-serif' font-size='11'>\n"
        + "<rect width='360' height='240' fill='#fff'/>\n"
        + curves.svg
        + "</svg>\n";
  }

  private void axes() {
    text(LEFT, 16, "start", "#000", workload.name() + ": hit ratio");
    for (int ratio = low; ratio <= high; ratio += step) {
      svg.append(format("<path d='M%d %.1fH%d' stroke='#eee'/>\n", LEFT, y(ratio), RIGHT));
      text(LEFT - 5, y(ratio) + 4, "end", "#555", ratio + "%");
    }
    for (int percent : PERCENTS) {
      text(x(percent), BOTTOM + 15, "middle", "#555", percent + "%");
    }
    text((LEFT + RIGHT) / 2.0, BOTTOM + 32, "middle", "#555", "cache size, of the distinct blocks");
  }

  private void line(Line line, int width) {
    svg.append("<polyline points='");
    for (int size = 0; size < PERCENTS.size(); size++) {
      svg.append(format("%.0f,%.1f ", x(PERCENTS.get(size)), y(workload.ratio(line.policy, size))));
    }
    svg.append(format("' fill='none' stroke='%s' stroke-width='%d'", line.colour, width));
    svg.append(format(" stroke-dasharray='%s'>", line.dashes));
    svg.append(format("<title>%s</title></polyline>\n", line.policy));
  }

  private void text(double x, double y, String anchor, String colour, String words) {
    svg.append(format("<text x='%.0f' y='%.0f' text-anchor='%s'", x, y, anchor));
    svg.append(format(" fill='%s'>%s</text>\n", colour, words));
  }

  private static double x(int percent) {
    double first = PERCENTS.get(0);
    double span = Math.log(PERCENTS.get(PERCENTS.size() - 1) / first);
    return LEFT + (RIGHT - LEFT) * Math.log(percent / first) / span;
  }

  private double y(double ratio) {
    return BOTTOM - (BOTTOM - TOP) * (ratio - low) / (high - low);
  }
}
