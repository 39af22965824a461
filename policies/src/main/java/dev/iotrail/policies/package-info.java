/**
 * What a replacement policy is. Implement {@link dev.iotrail.policies.PolicyProvider} to add one.
 */
@NullMarked
package dev.iotrail.policies;

import org.jspecify.annotations.NullMarked;
