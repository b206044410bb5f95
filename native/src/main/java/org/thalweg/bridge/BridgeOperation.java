package org.thalweg.bridge;

/** What C asks of Java, in the order of {@code enum Operation}. */
enum BridgeOperation {
  INITIALIZE,
  FINALIZE,
  UPDATE,
  UPDATE_UNTIL,
  GET,
  POINT,
  SET,
  SAVE,
  SAVE_FILE,
  RESTORE,
  RESTORE_FILE,
  PARAMETER_NAMES,
  BALANCE_NAMES,
  SITE_NAMES,
  NOTICES,
  START_DATE,
  COORDINATE_SYSTEM,
  EXPLAIN_NAME,
  EXCHANGE
}
