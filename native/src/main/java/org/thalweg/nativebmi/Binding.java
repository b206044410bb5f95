package org.thalweg.nativebmi;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The way in which a library's functions are reached. Each takes the model's memory first. */
abstract class Binding {
  private static final String ENCODING = StandardCharsets.UTF_8.name();

  final NativeLibrary library;
  final Memory self = new Memory(Slot.structBytes());

  private Binding(NativeLibrary library) {
    this.library = library;
  }

  /** Tells the two kinds of library apart by a function that only ngen's Fortran layer has. */
  static Binding of(NativeLibrary library) {
    return exported(library, "get_value_double").isPresent()
        ? new NgenFortran(library)
        : new Struct(library);
  }

  /** Has the library fill in the model's memory anew. */
  abstract void register(Function registration);

  /** Calls a function with C's arguments, of which the first is {@link #self}. */
  abstract int invoke(Slot slot, Object[] arguments);

  /** BMI has no way to ask why a call failed, but Thalweg's own library has. */
  Optional<String> reason() {
    return own("thalweg_last_error")
        .map(lastError -> lastError.invokePointer(new Object[] {self}).getString(0, ENCODING));
  }

  /** A library that only links to Thalweg's has its functions too, but not its struct. */
  Optional<Function> own(String name) {
    return library.getFile().getName().startsWith("libthalweg.")
        ? exported(library, name)
        : Optional.empty();
  }

  private static Optional<Function> exported(NativeLibrary library, String name) {
    try {
      return Optional.of(library.getFunction(name, Function.C_CONVENTION, ENCODING));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }

  /** CSDMS's C binding: a struct of function pointers. */
  private static final class Struct extends Binding {
    private final Map<Slot, Function> functions = new EnumMap<>(Slot.class);

    Struct(NativeLibrary library) {
      super(library);
    }

    @Override
    void register(Function registration) {
      self.clear();
      functions.clear();
      registration.invokeVoid(new Object[] {self});
      own("thalweg_print_errors").ifPresent(f -> f.invokeVoid(new Object[] {self, 0}));
    }

    @Override
    int invoke(Slot slot, Object[] arguments) {
      return functions.computeIfAbsent(slot, this::function).invokeInt(arguments);
    }

    private Function function(Slot slot) {
      Pointer address = self.getPointer(slot.offset());
      if (address == null) {
        throw BrokenComponentException.absent(slot);
      }
      return Function.getFunction(address, Function.C_CONVENTION, ENCODING);
    }
  }

  /**
   * A Fortran component built for ngen, on its library iso_c_bmi: free functions on a handle, with
   * every number passed by reference, and a getter and a setter for each type.
   */
  private static final class NgenFortran extends Binding {
    private final Map<String, String> types = new HashMap<>();

    NgenFortran(NativeLibrary library) {
      super(library);
    }

    @Override
    void register(Function registration) {
      self.clear(Native.POINTER_SIZE);
      types.clear();
      registration.invokeVoid(new Object[] {self});
    }

    @Override
    int invoke(Slot slot, Object[] arguments) {
      return switch (slot) {
        case GET_VALUE, SET_VALUE -> call(slot, "_" + type(arguments[1]), arguments);
        case GET_VAR_TYPE -> {
          ((Pointer) arguments[2]).setString(0, type(arguments[1]), ENCODING);
          yield 0;
        }
        case GET_VALUE_PTR, GET_VALUE_AT_INDICES, SET_VALUE_AT_INDICES ->
            throw new UnsupportedOperationException(
                "ngen's Fortran layer does not pass on " + slot);
        default -> call(slot, "", arguments);
      };
    }

    private int call(Slot slot, String suffix, Object... arguments) {
      Object[] passed = arguments.clone();
      for (int i = 0; i < passed.length; i++) {
        if (passed[i] instanceof Integer number) {
          passed[i] = new IntByReference(number);
        } else if (passed[i] instanceof Double number) {
          passed[i] = new DoubleByReference(number);
        }
      }
      return exported(library, slot + suffix)
          .orElseThrow(() -> BrokenComponentException.absent(slot))
          .invokeInt(passed);
    }

    /** Returns C's name of a variable's type. Fortran has many spellings, so the size decides. */
    private String type(Object name) {
      return types.computeIfAbsent(
          name instanceof Pointer text ? text.getString(0, ENCODING) : (String) name,
          unknown -> {
            IntByReference bytes = new IntByReference();
            try (LentMemory text = new LentMemory(LentMemory.TEXT_BYTES)) {
              if (call(Slot.GET_VAR_TYPE, "", self, name, text.pointer()) != 0
                  || call(Slot.GET_VAR_ITEMSIZE, "", self, name, bytes) != 0) {
                throw new IllegalStateException(Slot.GET_VAR_TYPE + " failed");
              }
              String real = bytes.getValue() == Double.BYTES ? "double" : "float";
              return text.text(0).toLowerCase(Locale.ROOT).startsWith("int") ? "int" : real;
            }
          });
    }
  }
}
