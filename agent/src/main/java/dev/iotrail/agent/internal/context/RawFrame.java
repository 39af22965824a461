package dev.iotrail.agent.internal.context;

/** A frame as the JVM reports it. It holds a class, so it must not outlive the call at hand. */
public record RawFrame(Class<?> type, StackTraceElement element, int bytecodeIndex) {
  boolean isSamePlace(RawFrame other) {
    return type == other.type
        && element.getMethodName().equals(other.element.getMethodName())
        && (element.isNativeMethod() || bytecodeIndex == other.bytecodeIndex);
  }
}
