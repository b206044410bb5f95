package org.thalweg.nativebmi;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.thalweg.model.InputException;

/** One model of a library, and the ways to call its functions. */
final class Component {
  /** With the default, RTLD_GLOBAL, two libraries' functions of one name would be confused. */
  private static final int RTLD_NOW_LOCAL = 2;

  private final Function registration;
  private final Binding binding;
  private boolean registered;

  Component(Path file, String registrationName) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file, "", "there is no such file", "name the shared library");
    }
    NativeLibrary library;
    try {
      library =
          NativeLibrary.getInstance(
              file.toAbsolutePath().toString(), Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW_LOCAL));
    } catch (UnsatisfiedLinkError e) {
      String reason = e.getMessage().lines().skip(1).findFirst().orElse(e.getMessage());
      throw new InputException(
          file, "", "it cannot be loaded: " + reason, "name a shared library for this machine");
    }
    try {
      registration = library.getFunction(registrationName);
    } catch (UnsatisfiedLinkError e) {
      throw new InputException(
          file,
          "",
          "it has no function '" + registrationName + "'",
          "name the function that fills in its struct Bmi; 'nm -D' lists them. A Fortran module needs thalweg_adapter.F90");
    }
    binding = Binding.of(library);
  }

  /** Has the next call start from a new struct, as some components allocate while they register. */
  void forget() {
    registered = false;
  }

  /** Calls a function. A {@link LentMemory} goes as its address, and a String as UTF-8. */
  void call(Slot slot, Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = binding.self;
    for (int i = 0; i < arguments.length; i++) {
      all[i + 1] = arguments[i] instanceof LentMemory block ? block.pointer() : arguments[i];
    }
    if (!registered) {
      binding.register(registration);
      registered = true;
    }
    int status = binding.invoke(slot, all);
    for (Object argument : arguments) {
      if (argument instanceof LentMemory block) {
        block.checkGuard(slot);
      }
    }
    if (status != 0) {
      throw new IllegalStateException(
          slot + " failed" + binding.reason().map(why -> ": " + why).orElse(""));
    }
  }

  int integer(Slot slot, Object... arguments) {
    try (LentMemory answer = answer(Integer.BYTES, slot, arguments)) {
      return answer.pointer().getInt(0);
    }
  }

  double number(Slot slot) {
    try (LentMemory answer = answer(Double.BYTES, slot)) {
      return answer.pointer().getDouble(0);
    }
  }

  String text(Slot slot, Object... arguments) {
    try (LentMemory answer = answer(LentMemory.TEXT_BYTES, slot, arguments)) {
      return answer.text(0);
    }
  }

  Pointer pointer(Slot slot, Object... arguments) {
    try (LentMemory answer = answer(Native.POINTER_SIZE, slot, arguments)) {
      return answer.pointer().getPointer(0);
    }
  }

  String[] names(Slot slot, int count) {
    // One more than was announced, so that a list that is too long has somewhere to go.
    try (LentMemory texts = new LentMemory((count + 1L) * LentMemory.TEXT_BYTES);
        LentMemory list = new LentMemory((count + 1L) * Native.POINTER_SIZE)) {
      for (long i = 0; i <= count; i++) {
        list.pointer()
            .setPointer(i * Native.POINTER_SIZE, texts.pointer().share(i * LentMemory.TEXT_BYTES));
      }
      call(slot, list);
      if (!texts.text(count).isEmpty()) {
        throw new BrokenComponentException(slot + " wrote more than " + count + " names");
      }
      String[] names = new String[count];
      Arrays.setAll(names, texts::text);
      return names;
    }
  }

  /** Lends C the first values of an array, and copies back what it has made of them. */
  static void fill(ItemType type, double[] dest, int count, Consumer<LentMemory> call) {
    if (dest.length < count) {
      throw new IllegalArgumentException(
          "the array has room for " + dest.length + " values, and there are " + count);
    }
    try (LentMemory block = LentMemory.of(type, dest, count)) {
      call.accept(block);
      block.copyTo(type, dest);
    }
  }

  /** Fills an array of int through one of double. */
  static void narrow(int[] dest, Consumer<double[]> filler) {
    double[] wide = LentMemory.widen(dest);
    filler.accept(wide);
    for (int i = 0; i < dest.length; i++) {
      dest[i] = (int) wide[i];
    }
  }

  private LentMemory answer(int bytes, Slot slot, Object... arguments) {
    LentMemory answer = new LentMemory(bytes);
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = answer;
    call(slot, all);
    return answer;
  }
}
