package dev.iotrail.it.support;

import static org.assertj.core.api.Assertions.assertThat;

/** How a child process ended, and what it printed. */
public record Outcome(int status, String out, String err) {
  public Outcome succeeded() {
    assertThat(status).as("exit status; output:%n%s%nerrors:%n%s", out, err).isZero();
    return this;
  }
}
