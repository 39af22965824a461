package dev.iotrail.agent.internal.access;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes {@link Member}s. Each is a hidden nestmate of the JDK's class, which can be unloaded with
 * the agent. Method handles would do, but they take 100 ms to link, and generate more classes
 * later, on an application thread that may have no heap left.
 *
 * <p>A nestmate cannot see {@code Member}, so it extends a twin of it in {@code java.lang}, and one
 * more generated class forwards from the one to the other.
 */
public final class Members {
  /** Marks a parameter that the caller of the member gives. */
  public static final Object GIVEN = new Object();

  private static final String OBJECT = "java/lang/Object";
  private static final String TWIN = "java/lang/IotrailMember";
  private static final String MEMBER = Type.getInternalName(Member.class);
  private static final String PARAMETERS = "(Ljava/lang/Object;Ljava/lang/Object;JJJ)";
  private static final String[] METHODS = {"number", "object"};
  private static final Type[] RESULTS = {Type.LONG_TYPE, Type.getObjectType(OBJECT)};
  private static final int FIRST_PRIMITIVE = 3;
  private static final int FLAGS = ACC_PUBLIC | ACC_SUPER;

  private final Lookup trusted;
  private final Constructor<?> forwarder;

  /** Needs {@code java.lang} and {@code java.lang.invoke} to be open to the agent. */
  public Members() throws ReflectiveOperationException {
    Field field = Lookup.class.getDeclaredField("IMPL_LOOKUP");
    field.setAccessible(true);
    trusted = (Lookup) field.get(null);
    if (Class.forName(Object.class.getModule(), TWIN.replace('/', '.')) == null) {
      trusted.in(Object.class).defineClass(twin());
    }
    forwarder =
        MethodHandles.lookup()
            .defineHiddenClass(forwarder(), true)
            .lookupClass()
            .getConstructors()[0];
  }

  /**
   * Calls the method.
   *
   * @param fixed for a method with too many parameters, an entry for each of the first ones: null
   *     or a {@code Long} to pass always, or {@link #GIVEN}
   */
  public Member of(Method method, @Nullable Object... fixed) throws ReflectiveOperationException {
    Class<?> owner = method.getDeclaringClass();
    boolean isStatic = Modifier.isStatic(method.getModifiers());
    ClassWriter type = nestmate(owner);
    MethodVisitor code = begin(type, method.getReturnType());
    if (!isStatic) {
      loadObject(code, 1, owner);
    }
    loadArguments(code, isStatic ? 1 : 2, method.getParameterTypes(), fixed);
    code.visitMethodInsn(
        isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(owner),
        method.getName(),
        Type.getMethodDescriptor(method),
        false);
    return finish(owner, type, code, method.getReturnType());
  }

  public Member of(Constructor<?> constructor) throws ReflectiveOperationException {
    Class<?> owner = constructor.getDeclaringClass();
    String name = Type.getInternalName(owner);
    ClassWriter type = nestmate(owner);
    MethodVisitor code = begin(type, owner);
    code.visitTypeInsn(Opcodes.NEW, name);
    code.visitInsn(Opcodes.DUP);
    loadArguments(code, 1, constructor.getParameterTypes());
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, name, "<init>", Type.getConstructorDescriptor(constructor), false);
    return finish(owner, type, code, owner);
  }

  /** Reads the field. */
  public Member of(Field field) throws ReflectiveOperationException {
    Class<?> owner = field.getDeclaringClass();
    boolean isStatic = Modifier.isStatic(field.getModifiers());
    ClassWriter type = nestmate(owner);
    MethodVisitor code = begin(type, field.getType());
    if (!isStatic) {
      loadObject(code, 1, owner);
    }
    code.visitFieldInsn(
        isStatic ? Opcodes.GETSTATIC : Opcodes.GETFIELD,
        Type.getInternalName(owner),
        field.getName(),
        Type.getDescriptor(field.getType()));
    return finish(owner, type, code, field.getType());
  }

  /** Adds a public constructor that only calls its parent's. */
  public static void emptyConstructor(ClassWriter type, String parent) {
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(1, 1);
  }

  private static ClassWriter nestmate(Class<?> owner) {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, FLAGS, Type.getInternalName(owner) + "$$Iotrail", null, TWIN, null);
    emptyConstructor(type, TWIN);
    return type;
  }

  private static MethodVisitor begin(ClassWriter type, Class<?> result) {
    return method(type, ACC_PUBLIC, result.isPrimitive() ? 0 : 1);
  }

  private static MethodVisitor method(ClassWriter type, int access, int which) {
    return type.visitMethod(access, METHODS[which], PARAMETERS + RESULTS[which], null, null);
  }

  private static void loadArguments(
      MethodVisitor code, int firstObject, Class<?>[] parameters, @Nullable Object... fixed) {
    int object = firstObject;
    int primitive = FIRST_PRIMITIVE;
    for (int i = 0; i < parameters.length; i++) {
      if (i < fixed.length && fixed[i] == null) {
        code.visitInsn(Opcodes.ACONST_NULL);
      } else if (i < fixed.length && fixed[i] instanceof Long constant) {
        code.visitLdcInsn(constant);
      } else if (parameters[i].isPrimitive()) {
        code.visitVarInsn(Opcodes.LLOAD, primitive);
        code.visitInsn(parameters[i] == long.class ? Opcodes.NOP : Opcodes.L2I);
        primitive += 2;
      } else {
        loadObject(code, object++, parameters[i]);
      }
    }
  }

  private static void loadObject(MethodVisitor code, int slot, Class<?> type) {
    code.visitVarInsn(Opcodes.ALOAD, slot);
    code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
  }

  private Member finish(Class<?> owner, ClassWriter type, MethodVisitor code, Class<?> result)
      throws ReflectiveOperationException {
    if (result == void.class) {
      code.visitInsn(Opcodes.LCONST_0);
    } else if (result.isPrimitive() && result != long.class) {
      code.visitInsn(Opcodes.I2L);
    }
    code.visitInsn(result.isPrimitive() ? Opcodes.LRETURN : Opcodes.ARETURN);
    code.visitMaxs(12, 9);
    Class<?> nestmate =
        trusted
            .in(owner)
            .defineHiddenClass(type.toByteArray(), true, Lookup.ClassOption.NESTMATE)
            .lookupClass();
    Constructor<?> constructor = nestmate.getConstructor();
    constructor.setAccessible(true);
    return (Member) forwarder.newInstance(constructor.newInstance());
  }

  private static byte[] twin() {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, FLAGS | ACC_ABSTRACT, TWIN, null, OBJECT, null);
    emptyConstructor(type, OBJECT);
    for (int which = 0; which < METHODS.length; which++) {
      method(type, ACC_PUBLIC | ACC_ABSTRACT, which);
    }
    return type.toByteArray();
  }

  private static byte[] forwarder() {
    String name = MEMBER + "$$Forwarder";
    String twin = "L" + TWIN + ";";
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, FLAGS | ACC_FINAL, name, null, MEMBER, null);
    type.visitField(ACC_FINAL, "target", twin, null, null);
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "<init>", "(" + twin + ")V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, MEMBER, "<init>", "()V", false);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitFieldInsn(Opcodes.PUTFIELD, name, "target", twin);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(2, 2);
    for (int which = 0; which < METHODS.length; which++) {
      code = method(type, ACC_PUBLIC, which);
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, name, "target", twin);
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.visitVarInsn(Opcodes.ALOAD, 2);
      for (int slot = FIRST_PRIMITIVE; slot < FIRST_PRIMITIVE + 6; slot += 2) {
        code.visitVarInsn(Opcodes.LLOAD, slot);
      }
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, TWIN, METHODS[which], PARAMETERS + RESULTS[which], false);
      code.visitInsn(RESULTS[which].getOpcode(Opcodes.IRETURN));
      code.visitMaxs(9, 9);
    }
    return type.toByteArray();
  }
}
