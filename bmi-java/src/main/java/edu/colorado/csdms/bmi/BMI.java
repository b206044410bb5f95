package edu.colorado.csdms.bmi;

/**
 * A model behind the Basic Model Interface 2.0. A call that fails throws an unchecked exception.
 */
public interface BMI
    extends BmiControl,
        BmiInfo,
        BmiVars,
        BmiTime,
        BmiGetter,
        BmiSetter,
        BmiGrid,
        BmiGridUniformRectilinear,
        BmiGridRectilinear,
        BmiGridStructuredQuad,
        BmiGridUnstructured {}
