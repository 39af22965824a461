/** Holds a test's file I/O to a budget. Start at {@code IoBudget}. */
@NullMarked
package dev.iotrail.junit;

import org.jspecify.annotations.NullMarked;
