package edu.colorado.csdms.bmi;

/** The life cycle of a model. */
public interface BmiControl {

  /** Loads a config and makes the model ready for its first step. */
  void initialize(String configFile);

  /** Makes the model ready with its default config. */
  void initialize();

  /** Takes one step. */
  void update();

  /** Steps until the current time equals this one. */
  void updateUntil(double time);

  /**
   * Releases the model. This overrides {@code Object.finalize}, so the garbage collector may call
   * it again.
   */
  @SuppressWarnings({"Finalize", "MissingOverride"})
  void finalize();
}
