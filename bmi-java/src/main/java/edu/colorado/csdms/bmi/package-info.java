/**
 * The Basic Model Interface 2.0 of the Community Surface Dynamics Modeling System (CSDMS).
 *
 * <p>CSDMS does not publish its Java binding on Maven Central, so the interfaces are declared here
 * with the same names and signatures. Either declaration can stand in for the other.
 */
package edu.colorado.csdms.bmi;
