package org.thalweg.bmi;

import org.thalweg.bmi.coupling.CoupledVariable;

/** The variable functions of BMI that need no values. Every variable is a double on nodes. */
abstract class VariableQueries extends GridQueries {

  /** Returns the port of that name, or throws {@link IllegalArgumentException}. */
  abstract CoupledVariable port(String name);

  @Override
  public int getVarGrid(String varName) {
    return port(varName).gridId();
  }

  @Override
  public String getVarType(String varName) {
    return ofAny(varName, "double");
  }

  @Override
  public String getVarUnits(String varName) {
    return port(varName).units();
  }

  @Override
  public int getVarItemsize(String varName) {
    return ofAny(varName, Double.BYTES);
  }

  @Override
  public int getVarNbytes(String varName) {
    return Math.multiplyExact(Double.BYTES, port(varName).size());
  }

  @Override
  public String getVarLocation(String varName) {
    return ofAny(varName, "node");
  }

  @Override
  public void getValue(String varName, int[] dest) {
    throw wrongType(varName);
  }

  @Override
  public void getValue(String varName, String[] dest) {
    throw wrongType(varName);
  }

  @Override
  public void getValueAtIndices(String varName, int[] dest, int[] indices) {
    throw wrongType(varName);
  }

  @Override
  public void getValueAtIndices(String varName, String[] dest, int[] indices) {
    throw wrongType(varName);
  }

  @Override
  public void setValue(String varName, int[] src) {
    throw wrongType(varName);
  }

  @Override
  public void setValue(String varName, String[] src) {
    throw wrongType(varName);
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, int[] src) {
    throw wrongType(varName);
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, String[] src) {
    throw wrongType(varName);
  }

  /** Returns an answer that holds for every variable, after checking that this one exists. */
  private <T> T ofAny(String name, T answer) {
    port(name);
    return answer;
  }

  private IllegalArgumentException wrongType(String name) {
    return new IllegalArgumentException("'" + port(name).name() + "' needs an array of double");
  }
}
