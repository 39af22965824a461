package dev.iotrail.it.cache.program;

import java.util.LinkedHashMap;
import java.util.Map;

/** Runs every scenario that could show a stale byte, and prints each one's name and verdict. */
public final class Scenarios {
  private final Map<String, Scenario> all = new LinkedHashMap<>();

  interface Scenario {
    void run(Sample sample) throws Exception;
  }

  void add(String name, Scenario scenario) {
    all.put(name, scenario);
  }

  public static void main(String[] args) throws Exception {
    Scenarios scenarios = new Scenarios();
    try (Outsider outsider = new Outsider()) {
      OutsideChanges outside = new OutsideChanges(outsider);
      if (args[0].equals("interval")) {
        outside.addWithinInterval(scenarios);
      } else {
        OwnChanges.addTo(scenarios);
        outside.addTo(scenarios);
        Positions.addTo(scenarios);
        Scans.addTo(scenarios);
        Refusals.addTo(scenarios);
      }
      scenarios.all.forEach((name, scenario) -> System.out.println(name + "\t" + run(scenario)));
    }
  }

  private static String run(Scenario scenario) {
    try (Sample sample = new Sample()) {
      scenario.run(sample);
      return "ok";
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      return e.toString();
    }
  }
}
