package dev.iotrail.agent.internal.access;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The member of a JDK class that one method of an interface stands for:
 *
 * <ul>
 *   <li>the method of the same name. A name that ends in 0 also finds a native without the 0, since
 *       newer JDKs rename and wrap some;
 *   <li>for {@code create}, the constructor;
 *   <li>or else the field whose name differs only in case and underscores.
 * </ul>
 *
 * A supertype may stand for a class that the agent cannot name, and a {@code long} for an {@code
 * int} result.
 *
 * @param operands what the member takes, with the receiver of an instance member first
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record JdkMember(Method api, Member member, Class<?>[] operands, Class<?> result) {
  static @Nullable JdkMember find(Method api, Class<?> owner, Method[] declared, boolean bound) {
    String name = api.getName();
    JdkMember found = name.equals("create") ? constructor(api, owner) : null;
    if (found == null) {
      found = method(api, name, declared, bound);
    }
    if (found == null && name.endsWith("0")) {
      found = method(api, name.substring(0, name.length() - 1), declared, bound);
      return found != null && Modifier.isNative(found.member.getModifiers()) ? found : null;
    }
    return found != null ? found : field(api, owner, bound);
  }

  /** Whether code outside the JDK's class may use it, once its package is exported. */
  boolean isPublic() {
    for (Class<?> operand : operands) {
      if (!Modifier.isPublic(operand.getModifiers())) {
        return false;
      }
    }
    Class<?> owner = member.getDeclaringClass();
    return Modifier.isPublic(member.getModifiers() & owner.getModifiers())
        && owner.getClassLoader() == null;
  }

  /** Writes what goes before the operands. */
  void prepare(MethodVisitor code) {
    if (member instanceof Constructor<?>) {
      code.visitTypeInsn(Opcodes.NEW, Type.getInternalName(result));
      code.visitInsn(Opcodes.DUP);
    }
  }

  /** Writes the use of the member, whose operands are on the stack. */
  void use(MethodVisitor code) {
    String owner = Type.getInternalName(member.getDeclaringClass());
    boolean isStatic = Modifier.isStatic(member.getModifiers());
    if (member instanceof Method method) {
      int opcode = isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
      code.visitMethodInsn(
          opcode, owner, method.getName(), Type.getMethodDescriptor(method), false);
    } else if (member instanceof Constructor<?> constructor) {
      String descriptor = Type.getConstructorDescriptor(constructor);
      code.visitMethodInsn(Opcodes.INVOKESPECIAL, owner, "<init>", descriptor, false);
    } else {
      int opcode = isStatic ? Opcodes.GETSTATIC : Opcodes.GETFIELD;
      code.visitFieldInsn(opcode, owner, member.getName(), Type.getDescriptor(result));
    }
  }

  private static @Nullable JdkMember constructor(Method api, Class<?> owner) {
    for (Constructor<?> constructor : owner.getDeclaredConstructors()) {
      JdkMember found = new JdkMember(api, constructor, constructor.getParameterTypes(), owner);
      if (found.fits(false)) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable JdkMember method(
      Method api, String name, Method[] declared, boolean bound) {
    for (Method method : declared) {
      if (method.getName().equals(name) && !method.isBridge()) {
        Class<?>[] operands = operands(method, method.getParameterTypes());
        JdkMember found = new JdkMember(api, method, operands, method.getReturnType());
        if (found.fits(bound)) {
          return found;
        }
      }
    }
    return null;
  }

  private static @Nullable JdkMember field(Method api, Class<?> owner, boolean bound) {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getName().replace("_", "").equalsIgnoreCase(api.getName())) {
        JdkMember found = new JdkMember(api, field, operands(field), field.getType());
        return found.fits(bound) ? found : null;
      }
    }
    return null;
  }

  private static Class<?>[] operands(Member member, Class<?>... parameters) {
    if (Modifier.isStatic(member.getModifiers())) {
      return parameters;
    }
    Class<?>[] operands = new Class<?>[parameters.length + 1];
    operands[0] = member.getDeclaringClass();
    System.arraycopy(parameters, 0, operands, 1, parameters.length);
    return operands;
  }

  private boolean fits(boolean bound) {
    Class<?>[] given = api.getParameterTypes();
    int first = bound ? 1 : 0;
    if (first + given.length != operands.length
        || (bound && Modifier.isStatic(member.getModifiers()))) {
      return false;
    }
    for (int i = 0; i < given.length; i++) {
      if (!given[i].isAssignableFrom(operands[first + i])) {
        return false;
      }
    }
    Class<?> wanted = api.getReturnType();
    return wanted.isAssignableFrom(result) || (wanted == long.class && result == int.class);
  }
}
