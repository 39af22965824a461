package dev.iotrail.policies.contract;

import dev.iotrail.policies.contract.Step.Block;
import dev.iotrail.policies.contract.Step.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A stretch of one access pattern. Traces are made of these, so that detectors have work to do. */
record Phase(Shape shape, int file, int start, int length, int rounds, int context) {
  enum Shape {
    LOOP,
    RANDOM,
    SKEWED,
    DOUBLED,
    READ_AHEAD,
    TRUNCATE
  }

  /** Plays the phases two at a time, mixed, with everything numbered by first appearance. */
  static List<Step> trace(List<Phase> phases) {
    Random random = new Random(phases.size());
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < phases.size(); i += 2) {
      List<Step> left = phases.get(i).steps();
      List<Step> right = i + 1 < phases.size() ? phases.get(i + 1).steps() : List.of();
      int l = 0;
      int r = 0;
      while (l < left.size() || r < right.size()) {
        boolean takeLeft = r == right.size() || (l < left.size() && random.nextInt(4) > 0);
        steps.add(takeLeft ? left.get(l++) : right.get(r++));
      }
    }
    return renumbered(steps);
  }

  private List<Step> steps() {
    Random random = new Random(start * 31L + length);
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < length * rounds; i++) {
      int offset = i % length;
      switch (shape) {
        case LOOP -> steps.add(step(Kind.REFER, offset));
        case RANDOM -> steps.add(step(Kind.REFER, random.nextInt(length)));
        case SKEWED -> steps.add(step(Kind.REFER, random.nextInt(1 + random.nextInt(length))));
        case DOUBLED -> steps.add(step(Kind.REFER, i / 2 % length));
        case READ_AHEAD -> {
          steps.add(step(Kind.REFER, offset));
          for (int ahead = 1; offset % 4 == 0 && ahead <= 5; ahead++) {
            steps.add(step(Kind.PREFETCH, offset + ahead));
          }
        }
        case TRUNCATE -> {
          if (i < length) {
            steps.add(step(Kind.INVALIDATE, offset));
          }
        }
      }
    }
    return steps;
  }

  private Step step(Kind kind, int offset) {
    return new Step(kind, new Block(file, start + offset), context, context % 3);
  }

  private static List<Step> renumbered(List<Step> steps) {
    Map<Integer, Integer> files = new HashMap<>();
    Map<Integer, Integer> contexts = new HashMap<>();
    Map<Integer, Integer> processes = new HashMap<>();
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      Block block = new Block(number(files, step.block().file()), step.block().position());
      result.add(
          new Step(
              step.kind(),
              block,
              number(contexts, step.context()),
              number(processes, step.process())));
    }
    return result;
  }

  private static int number(Map<Integer, Integer> numbers, int value) {
    return numbers.computeIfAbsent(value, unused -> numbers.size());
  }
}
