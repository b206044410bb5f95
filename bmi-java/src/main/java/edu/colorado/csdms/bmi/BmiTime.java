package edu.colorado.csdms.bmi;

/** A model's clock, in its own time units. */
public interface BmiTime {

  double getCurrentTime();

  double getStartTime();

  double getEndTime();

  double getTimeStep();

  String getTimeUnits();
}
