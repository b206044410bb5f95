package org.thalweg.nativebmi;

import com.sun.jna.Pointer;
import edu.colorado.csdms.bmi.BMI;
import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.thalweg.model.InputException;

/**
 * One model of any C BMI library, or of a Fortran one that was built for ngen or with {@code
 * thalweg_adapter.F90}.
 *
 * <p>Arrays of double serve every numeric C type, and arrays of int the type {@code int}. Sizes and
 * indices are checked before C sees them. {@code BMI_FAILURE} becomes an {@link
 * IllegalStateException}, and a missing function or a buffer overrun a {@link
 * BrokenComponentException}. A crash in the library ends the process.
 */
public final class NativeBmi extends NativeGrids implements BMI {
  private final Component component;
  private boolean initialized;

  /**
   * Loads a library that has the function {@code register_bmi}.
   *
   * @throws InputException if it cannot be loaded
   */
  public NativeBmi(Path library) {
    this(library, "register_bmi");
  }

  /**
   * Loads a library.
   *
   * @param registration the name of its function that fills in a {@code struct Bmi}
   * @throws InputException if it cannot be loaded
   */
  public NativeBmi(Path library, String registration) {
    this.component = new Component(library, registration);
  }

  @Override
  <T> T ask(Function<Component, T> question) {
    try {
      return question.apply(component);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void initialize(String configFile) {
    call(Slot.INITIALIZE, Objects.requireNonNull(configFile));
    initialized = true;
  }

  @Override
  public void initialize() {
    initialize("");
  }

  @Override
  public void update() {
    call(Slot.UPDATE);
  }

  @Override
  public void updateUntil(double time) {
    call(Slot.UPDATE_UNTIL, time);
  }

  /** Finalizes the model once, however often this or the garbage collector calls it. */
  @Override
  @SuppressWarnings({"deprecation", "removal", "Finalize"})
  public void finalize() {
    if (initialized) {
      initialized = false;
      try {
        call(Slot.FINALIZE);
      } finally {
        component.forget();
      }
    }
  }

  @Override
  public String getComponentName() {
    return text(Slot.GET_COMPONENT_NAME);
  }

  @Override
  public String getTimeUnits() {
    return text(Slot.GET_TIME_UNITS);
  }

  @Override
  public int getInputItemCount() {
    return integer(Slot.GET_INPUT_ITEM_COUNT);
  }

  @Override
  public String[] getInputVarNames() {
    return ask(c -> c.names(Slot.GET_INPUT_VAR_NAMES, getInputItemCount()));
  }

  @Override
  public int getOutputItemCount() {
    return integer(Slot.GET_OUTPUT_ITEM_COUNT);
  }

  @Override
  public String[] getOutputVarNames() {
    return ask(c -> c.names(Slot.GET_OUTPUT_VAR_NAMES, getOutputItemCount()));
  }

  @Override
  public int getVarGrid(String varName) {
    return integer(Slot.GET_VAR_GRID, Objects.requireNonNull(varName));
  }

  @Override
  public int getVarItemsize(String varName) {
    return integer(Slot.GET_VAR_ITEMSIZE, Objects.requireNonNull(varName));
  }

  @Override
  public int getVarNbytes(String varName) {
    return integer(Slot.GET_VAR_NBYTES, Objects.requireNonNull(varName));
  }

  @Override
  public String getVarType(String varName) {
    return text(Slot.GET_VAR_TYPE, Objects.requireNonNull(varName));
  }

  @Override
  public String getVarUnits(String varName) {
    return text(Slot.GET_VAR_UNITS, Objects.requireNonNull(varName));
  }

  @Override
  public String getVarLocation(String varName) {
    return text(Slot.GET_VAR_LOCATION, Objects.requireNonNull(varName));
  }

  @Override
  public double getCurrentTime() {
    return ask(c -> c.number(Slot.GET_CURRENT_TIME));
  }

  @Override
  public double getStartTime() {
    return ask(c -> c.number(Slot.GET_START_TIME));
  }

  @Override
  public double getEndTime() {
    return ask(c -> c.number(Slot.GET_END_TIME));
  }

  @Override
  public double getTimeStep() {
    return ask(c -> c.number(Slot.GET_TIME_STEP));
  }

  @Override
  public void getValue(String varName, double[] dest) {
    Component.fill(
        type(varName), dest, count(varName), block -> call(Slot.GET_VALUE, varName, block));
  }

  @Override
  public void getValue(String varName, int[] dest) {
    Component.narrow(dest, wide -> getValue(ofInts(varName), wide));
  }

  @Override
  public void getValue(String varName, String[] dest) {
    throw noStrings();
  }

  /**
   * Returns an NIO buffer of the variable's type, such as a {@code DoubleBuffer}, over the
   * component's own memory. It must not be used after finalize.
   */
  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T getValuePtr(String varName) {
    ItemType type = type(varName);
    Pointer values = ask(c -> c.pointer(Slot.GET_VALUE_PTR, varName));
    if (values == null) {
      throw new BrokenComponentException("get_value_ptr gave NULL for '" + varName + "'");
    }
    return (T)
        type.view(values.getByteBuffer(0, getVarNbytes(varName)).order(ByteOrder.nativeOrder()));
  }

  @Override
  public void getValueAtIndices(String varName, double[] dest, int[] indices) {
    try (LentMemory at = indices(varName, indices)) {
      Component.fill(
          type(varName),
          dest,
          indices.length,
          block -> call(Slot.GET_VALUE_AT_INDICES, varName, block, at, indices.length));
    }
  }

  @Override
  public void getValueAtIndices(String varName, int[] dest, int[] indices) {
    Component.narrow(dest, wide -> getValueAtIndices(ofInts(varName), wide, indices));
  }

  @Override
  public void getValueAtIndices(String varName, String[] dest, int[] indices) {
    throw noStrings();
  }

  @Override
  public void setValue(String varName, double[] src) {
    try (LentMemory values = values(varName, src, count(varName))) {
      call(Slot.SET_VALUE, varName, values);
    }
  }

  @Override
  public void setValue(String varName, int[] src) {
    setValue(ofInts(varName), LentMemory.widen(src));
  }

  @Override
  public void setValue(String varName, String[] src) {
    throw noStrings();
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, double[] src) {
    try (LentMemory at = indices(varName, indices);
        LentMemory values = values(varName, src, indices.length)) {
      call(Slot.SET_VALUE_AT_INDICES, varName, at, indices.length, values);
    }
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, int[] src) {
    setValueAtIndices(ofInts(varName), indices, LentMemory.widen(src));
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, String[] src) {
    throw noStrings();
  }

  /** Prepares a variable for use in every step. */
  Terminal terminal(String name) {
    return new Terminal(component, name, type(name), count(name));
  }

  private ItemType type(String name) {
    return ItemType.named(getVarType(name));
  }

  private int count(String name) {
    return getVarNbytes(name) / type(name).bytes();
  }

  private String ofInts(String name) {
    if (!type(name).equals(ItemType.INT)) {
      throw new IllegalArgumentException("'" + name + "' needs an array of double");
    }
    return name;
  }

  private LentMemory values(String name, double[] values, int count) {
    if (values.length != count) {
      throw new IllegalArgumentException(
          "'" + name + "' takes " + count + " values here, not " + values.length);
    }
    return LentMemory.of(type(name), values, count);
  }

  private LentMemory indices(String name, int[] indices) {
    int count = count(name);
    for (int index : indices) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException(
            "'" + name + "' has no index " + index + "; it has " + count + " values");
      }
    }
    return LentMemory.of(ItemType.INT, LentMemory.widen(indices), indices.length);
  }

  private static UnsupportedOperationException noStrings() {
    return new UnsupportedOperationException("C's BMI has no variables of text");
  }
}
