package dev.iotrail.policies.internal;

import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.PolicySetup;
import java.math.BigDecimal;
import java.util.Map;

/**
 * What a new policy is given. For a parameter that names a file, the value is that file's text.
 * Built-in policies may also use the parts that {@link PolicySetup} leaves out.
 */
public record BuiltInSetup(
    int capacity, PolicyListener listener, Map<String, String> values, ReferenceNames names)
    implements PolicySetup {

  /** A policy that is given this one need not work out when it has forgotten a block. */
  public static final PolicyListener NO_LISTENER =
      new PolicyListener() {
        @Override
        public void evicted(int block) {}

        @Override
        public void forgot(int block) {}
      };

  @Override
  public String text(String parameter) {
    String value = values.get(parameter);
    if (value == null) {
      throw new IllegalArgumentException("the parameter " + parameter + " is not declared");
    }
    return value;
  }

  @Override
  public double number(String parameter, double min, double max) {
    double value = parse(text(parameter));
    if (!(value >= min && value <= max)) {
      throw refusal(parameter, "a number", min, max);
    }
    return value;
  }

  /** Like {@link #number}, for a whole number. */
  public int integer(String parameter, int min, int max) {
    double value = parse(text(parameter));
    if (!(value >= min && value <= max) || value != Math.rint(value)) {
      throw refusal(parameter, "a whole number", min, max);
    }
    return (int) value;
  }

  /** A parameter that is a multiple of the capacity, in blocks and rounded down. */
  public int share(String parameter, double min, double max) {
    // The small addition keeps 0.29 of 100 from coming out as 28.
    return (int) (number(parameter, min, max) * capacity + 1e-6);
  }

  private static double parse(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private IllegalArgumentException refusal(String parameter, String kind, double min, double max) {
    String range = plain(min) + " to " + plain(max);
    return new IllegalArgumentException(
        parameter + " must be " + kind + " from " + range + ", not '" + text(parameter) + "'");
  }

  private static String plain(double value) {
    return Math.abs(value) < 1e18
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
