package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.breakdown.Breakdown;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.IOException;
import java.util.List;

/** {@code replay --by}: each result by context or by file. */
record BreakdownDivision(BreakdownKey by, ReplayPlan plan) implements PartPrinter.Division {
  @Override
  public List<String> columns() {
    return by.columns;
  }

  @Override
  public void printTables(BlockStream stream, Appendable out)
      throws IOException, InterruptedException {
    BreakdownTables tables = new BreakdownTables(by, stream, plan);
    Sweep sweep = plan.sweep(stream, Progress.NONE);
    for (List<Trial> batch : PartPrinter.batches(plan.trials(stream), sweep)) {
      run(sweep, batch, stream).forEach(tables::add);
    }
    tables.print(out);
  }

  @Override
  public void listParts(BlockStream stream, PartPrinter.Parts parts)
      throws IOException, InterruptedException {
    List<List<String>> cells = by.cells(stream.legend());
    Sweep sweep = plan.sweep(stream, Progress.NONE);
    for (List<Trial> batch : PartPrinter.batches(plan.trials(stream), sweep)) {
      for (Breakdown breakdown : run(sweep, batch, stream)) {
        for (int part : breakdown.busiest(cells.size())) {
          parts.add(breakdown.part(part), cells.get(part));
        }
      }
    }
  }

  private List<Breakdown> run(Sweep sweep, List<Trial> batch, BlockStream stream)
      throws InterruptedException {
    return Breakdown.of(sweep, batch, plan.rules(), by.parts(stream.legend()), by::partOf);
  }
}
