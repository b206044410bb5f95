package edu.colorado.csdms.bmi;

/** Writes variables, from flat arrays that the model copies. */
public interface BmiSetter {

  void setValue(String varName, double[] src);

  void setValue(String varName, int[] src);

  void setValue(String varName, String[] src);

  void setValueAtIndices(String varName, int[] indices, double[] src);

  void setValueAtIndices(String varName, int[] indices, int[] src);

  void setValueAtIndices(String varName, int[] indices, String[] src);
}
