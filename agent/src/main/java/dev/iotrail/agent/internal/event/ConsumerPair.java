package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.kernel.FileStatus;

/** Two consumers as one. Only the first may answer reads or steer. */
public final class ConsumerPair implements EventConsumer {
  private final EventConsumer first;
  private final EventConsumer second;

  public ConsumerPair(EventConsumer first, EventConsumer second) {
    this.first = first;
    this.second = second;
  }

  @Override
  public Needs needs() {
    return first.needs().and(second.needs());
  }

  @Override
  public EventConsumer watch(Descriptor descriptor, FileStatus status) {
    return new ConsumerPair(first.watch(descriptor, status), second.watch(descriptor, status));
  }

  @Override
  public EventConsumer watch(MappedSpan span, NamedFile file) {
    return new ConsumerPair(first.watch(span, file), second);
  }

  @Override
  public void closing() {
    first.closing();
  }

  @Override
  public void before(FileEvent event) {
    first.before(event);
  }

  @Override
  public void after(FileEvent event) {
    first.after(event);
    if (event.isTraced()) {
      second.after(event);
    }
  }

  @Override
  public boolean reaches(long offset) {
    return first.reaches(offset);
  }

  @Override
  public void missed(long events, long contexts, long files) {
    first.missed(events, contexts, files);
    second.missed(events, contexts, files);
  }
}
