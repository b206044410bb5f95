package edu.colorado.csdms.bmi;

/** A model's name and the names of its variables. */
public interface BmiInfo {

  String getComponentName();

  int getInputItemCount();

  int getOutputItemCount();

  String[] getInputVarNames();

  String[] getOutputVarNames();
}
