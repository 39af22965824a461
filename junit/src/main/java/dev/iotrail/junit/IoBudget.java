package dev.iotrail.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test that does more file I/O than this, and lists the call sites that did it. A figure
 * that is not given has no limit.
 *
 * <pre>
 * &#64;Test
 * &#64;IoBudget(syncs = 2, bytesRead = "1m")
 * void commitsOnce() { ... }
 * </pre>
 *
 * <p>On a class, it gives each test this budget, in subclasses and nested classes too. The nearest
 * annotation replaces the others. Only the test method is measured, without its set-up and
 * clean-up. Class loading and access through memory mappings do not count.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(BudgetExtension.class)
public @interface IoBudget {
  /** File calls of every kind, closes too. */
  long calls() default -1;

  /** Calls that read from a file. */
  long reads() default -1;

  /** Calls that write to a file. */
  long writes() default -1;

  /** Calls that force a file to the device, such as {@code FileChannel.force}. */
  long syncs() default -1;

  /** Opens that succeed. */
  long opens() default -1;

  /** Requests for a path's attributes, or whether it exists. */
  long stats() default -1;

  /** Listings of a folder. */
  long lists() default -1;

  /** Opens that fail. */
  long failedOpens() default -1;

  /** A size, such as {@code "4096"}, {@code "64k"} or {@code "1m"}. */
  String bytesRead() default "";

  /** Likewise. */
  String bytesWritten() default "";

  /** Whose calls count. */
  Threads threads() default Threads.AUTO;
}
