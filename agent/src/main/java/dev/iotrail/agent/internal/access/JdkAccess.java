package dev.iotrail.agent.internal.access;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Implements an interface with the private members of one JDK class.
 *
 * <pre>{@code
 * interface DescriptorFields { int fd(FileDescriptor descriptor); }
 * int number = JdkAccess.bind(DescriptorFields.class, FileDescriptor.class).fd(descriptor);
 * }</pre>
 *
 * <p>{@link JdkMember} says which member a method stands for. Every method is checked against the
 * JDK's signature here, and whatever a member throws comes through unchanged. Needs {@code
 * java.lang} and {@code java.lang.invoke} to be open to the agent.
 */
public final class JdkAccess {
  private JdkAccess() {}

  /**
   * A method that stands for an instance member takes the receiver first.
   *
   * @throws IllegalStateException if a member is missing, unless its method has a default
   */
  public static <T> T bind(Class<T> api, Class<?> owner) {
    return implement(api, owner, null);
  }

  /** The same for the members of one object, which the methods then do not take. */
  public static <T> T bindTo(Class<T> api, Object receiver) {
    return implement(api, receiver.getClass(), receiver);
  }

  /** A class of {@code java.base}, under the first name that this JDK has. */
  public static Class<?> type(String... names) {
    for (String name : names) {
      Class<?> type = Class.forName(Object.class.getModule(), name);
      if (type != null) {
        return type;
      }
    }
    throw new IllegalStateException("this JDK has no class " + String.join(" or ", names));
  }

  public static boolean declares(Class<?> type, String name) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Throws what a JDK method threw, which no signature of ours declares. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  private static <T> T implement(Class<T> api, Class<?> owner, @Nullable Object receiver) {
    Method[] declared = owner.getDeclaredMethods();
    List<JdkMember> members = new ArrayList<>();
    for (Method method : api.getDeclaredMethods()) {
      JdkMember member = JdkMember.find(method, owner, declared, receiver != null);
      if (member != null) {
        members.add(member);
      } else if (!method.isDefault() && !method.isSynthetic()) {
        throw new IllegalStateException("cannot reach " + owner.getName() + "." + method.getName());
      }
    }
    try {
      return api.cast(AccessorGenerator.generate(api, owner, members, receiver));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot reach " + owner.getName() + ": " + e, e);
    }
  }
}
