package edu.colorado.csdms.bmi;

/** What is known of each variable. */
public interface BmiVars {

  int getVarGrid(String varName);

  String getVarType(String varName);

  /** Returns the units in UDUNITS spelling. */
  String getVarUnits(String varName);

  /** Returns the size of one value [bytes]. */
  int getVarItemsize(String varName);

  /** Returns the size of all values [bytes]. */
  int getVarNbytes(String varName);

  /** Returns {@code node}, {@code edge} or {@code face}. */
  String getVarLocation(String varName);
}
