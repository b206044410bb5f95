/** Any C BMI library as a Java {@link edu.colorado.csdms.bmi.BMI}. */
package org.thalweg.nativebmi;
