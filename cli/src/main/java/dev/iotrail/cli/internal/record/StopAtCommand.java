package dev.iotrail.cli.internal.record;

import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

/** Leaves everything from the command's first word on to the command, with or without "--". */
final class StopAtCommand implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec spec) {
    spec.parser().stopAtPositional(true);
    return spec;
  }
}
