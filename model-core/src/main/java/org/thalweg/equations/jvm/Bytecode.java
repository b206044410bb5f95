package org.thalweg.equations.jvm;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IXOR;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.jvm.Methods.Part;
import org.thalweg.model.Precision;
import org.thalweg.numerics.Elementary;
import org.thalweg.numerics.SingleElementary;

/** Writes the class of a {@link JvmKernel.Body}. A mask is an int, and a frame holds doubles. */
final class Bytecode {
  private static final String NAME = "org/thalweg/equations/jvm/Generated";
  private static final String TAKES_FRAME = "([D)V";
  private static final List<String> ENTRIES = List.of("startLane", "startRun", "step");
  private static final String MATH = "java/lang/Math";

  private final Code code;
  private final Methods methods;
  private final boolean single;
  private final Type real;
  private final Map<Integer, Integer> locals = new HashMap<>();
  private MethodVisitor out;
  private int frame;

  Bytecode(Code code, Methods methods) {
    this.code = code;
    this.methods = methods;
    this.single = code.precision() == Precision.SINGLE;
    this.real = single ? Type.FLOAT_TYPE : Type.DOUBLE_TYPE;
  }

  byte[] toBytes() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String[] interfaces = {Type.getInternalName(JvmKernel.Body.class)};
    writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, "java/lang/Object", interfaces);
    out = writer.visitMethod(0, "<init>", "()V", null, null);
    out.visitVarInsn(ALOAD, 0);
    out.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    endMethod();
    List<List<Part>> bodies = methods.bodies();
    for (int method = 0; method < bodies.size(); method++) {
      int fromEnd = bodies.size() - method;
      String name =
          fromEnd <= ENTRIES.size() ? ENTRIES.get(ENTRIES.size() - fromEnd) : "part" + method;
      frame = fromEnd <= ENTRIES.size() ? 1 : 0;
      out = writer.visitMethod(frame == 1 ? ACC_PUBLIC : ACC_STATIC, name, TAKES_FRAME, null, null);
      locals.clear();
      write(bodies.get(method));
      endMethod();
    }
    return writer.toByteArray();
  }

  private void endMethod() {
    out.visitInsn(RETURN);
    out.visitMaxs(0, 0);
    out.visitEnd();
  }

  private void write(List<Part> parts) {
    for (Part part : parts) {
      if (part instanceof Methods.Plain plain) {
        write(plain.instruction());
      } else if (part instanceof Methods.Call call) {
        out.visitVarInsn(ALOAD, frame);
        out.visitMethodInsn(INVOKESTATIC, NAME, "part" + call.method(), TAKES_FRAME, false);
      } else if (part instanceof Methods.When when) {
        Label end = jumpUnless(when.mask());
        write(when.body());
        out.visitLabel(end);
      } else if (part instanceof Methods.Repeat loop) {
        Label start = new Label();
        out.visitLabel(start);
        write(loop.head());
        Label end = jumpUnless(loop.mask());
        write(loop.tail());
        out.visitJumpInsn(GOTO, start);
        out.visitLabel(end);
      }
    }
  }

  private Label jumpUnless(int mask) {
    Label target = new Label();
    load(mask);
    out.visitJumpInsn(IFEQ, target);
    return target;
  }

  private void write(Code.Instruction instruction) {
    if (instruction instanceof Code.Compute compute) {
      set(compute.target(), () -> compute(compute));
    } else if (instruction instanceof Code.Move move) {
      set(move.target(), () -> load(move.source()));
    } else if (instruction instanceof Code.Merge merge) {
      set(merge.target(), () -> load(merge.source()));
    }
  }

  private void compute(Code.Compute compute) {
    int[] operands = compute.operands();
    switch (compute.operation()) {
      case SELECT -> load(operands[0]);
      case IS_UNORDERED -> {}
      default -> {
        for (int operand : operands) {
          load(operand);
        }
      }
    }
    Runnable set = () -> out.visitInsn(ICONST_1);
    Runnable clear = () -> out.visitInsn(ICONST_0);
    switch (compute.operation()) {
      case ADD -> out.visitInsn(real.getOpcode(IADD));
      case SUBTRACT -> out.visitInsn(real.getOpcode(ISUB));
      case MULTIPLY -> out.visitInsn(real.getOpcode(IMUL));
      case DIVIDE -> out.visitInsn(real.getOpcode(IDIV));
      case NEGATE -> out.visitInsn(real.getOpcode(INEG));
      case ABS -> call(MATH, "abs", 1);
      case FMA -> call(MATH, "fma", 3);
      case SQRT -> {
        convertIfSingle(F2D);
        out.visitMethodInsn(INVOKESTATIC, MATH, "sqrt", "(D)D", false);
        convertIfSingle(D2F);
      }
      case NORMAL_EXP -> elementary("normalExp");
      case NORMAL_LOG -> elementary("normalLog");
      case TWO_THIRDS_POWER -> elementary("twoThirdsPower");
      case IS_LESS -> either(compare(true, IFGE), set, clear);
      case IS_AT_MOST -> either(compare(true, IFGT), set, clear);
      case IS_EQUAL -> either(compare(true, IFNE), set, clear);
      case IS_UNORDERED -> {
        for (int operand : operands) {
          load(operand);
          load(operand);
          either(compare(true, IFEQ), set, clear);
        }
        out.visitInsn(IOR);
      }
      case AND -> out.visitInsn(IAND);
      case OR -> out.visitInsn(IOR);
      case NOT -> {
        out.visitInsn(ICONST_1);
        out.visitInsn(IXOR);
      }
      case SELECT -> either(IFEQ, () -> load(operands[1]), () -> load(operands[2]));
      case LESSER -> either(compare(true, IFGE), () -> load(operands[0]), () -> load(operands[1]));
      case GREATER ->
          either(compare(false, IFLE), () -> load(operands[0]), () -> load(operands[1]));
      default -> throw new IllegalArgumentException(compute.operation() + " is not the machine's");
    }
  }

  /** Compares the two numbers on the stack, and returns the jump that is to follow. */
  private int compare(boolean undefinedIsAbove, int jump) {
    out.visitInsn(undefinedIsAbove ? (single ? FCMPG : DCMPG) : (single ? FCMPL : DCMPL));
    return jump;
  }

  private void either(int jumpToSecond, Runnable first, Runnable second) {
    Label other = new Label();
    Label end = new Label();
    out.visitJumpInsn(jumpToSecond, other);
    first.run();
    out.visitJumpInsn(GOTO, end);
    out.visitLabel(other);
    second.run();
    out.visitLabel(end);
  }

  private void elementary(String name) {
    call(Type.getInternalName(single ? SingleElementary.class : Elementary.class), name, 1);
  }

  private void call(String owner, String name, int arguments) {
    String descriptor = "(" + real.getDescriptor().repeat(arguments) + ")" + real.getDescriptor();
    out.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }

  private void load(int register) {
    Double constant = code.constants().get(register);
    if (constant != null) {
      out.visitLdcInsn(single ? (Object) constant.floatValue() : (Object) constant);
    } else if (methods.slot(register) < 0) {
      out.visitVarInsn(typeOf(register).getOpcode(ILOAD), local(register));
    } else {
      address(register);
      out.visitInsn(DALOAD);
      convert(register, D2I, D2F);
    }
  }

  private void set(int register, Runnable value) {
    if (methods.slot(register) < 0) {
      value.run();
      out.visitVarInsn(typeOf(register).getOpcode(ISTORE), local(register));
    } else {
      address(register);
      value.run();
      convert(register, I2D, F2D);
      out.visitInsn(DASTORE);
    }
  }

  private void address(int register) {
    out.visitVarInsn(ALOAD, frame);
    out.visitLdcInsn(methods.slot(register));
  }

  private void convert(int register, int ifMask, int ifSingle) {
    if (code.masks().get(register)) {
      out.visitInsn(ifMask);
    } else {
      convertIfSingle(ifSingle);
    }
  }

  private void convertIfSingle(int conversion) {
    if (single) {
      out.visitInsn(conversion);
    }
  }

  private Type typeOf(int register) {
    return code.masks().get(register) ? Type.INT_TYPE : real;
  }

  private int local(int register) {
    locals.putIfAbsent(register, 2 + 2 * locals.size());
    return locals.get(register);
  }
}
