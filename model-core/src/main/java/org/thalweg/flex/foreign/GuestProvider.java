package org.thalweg.flex.foreign;

/** The service that runs foreign components. */
public interface GuestProvider {
  Guest open(Guest.Library library);
}
