/** Every family of model behind the Basic Model Interface. */
package org.thalweg.bmi;
