package edu.colorado.csdms.bmi;

/** Reads variables, as flat arrays in which x varies fastest. */
public interface BmiGetter {

  void getValue(String varName, double[] dest);

  void getValue(String varName, int[] dest);

  void getValue(String varName, String[] dest);

  /** Returns a reference to the values that stays current as the model runs. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  <T> T getValuePtr(String varName);

  void getValueAtIndices(String varName, double[] dest, int[] indices);

  void getValueAtIndices(String varName, int[] dest, int[] indices);

  void getValueAtIndices(String varName, String[] dest, int[] indices);
}
