package org.thalweg.nativebmi;

import org.thalweg.Internal;
import org.thalweg.flex.foreign.Guest;
import org.thalweg.flex.foreign.GuestProvider;

/** Gives each foreign component a process of its own. */
@Internal
public final class GuestProcesses implements GuestProvider {
  @Override
  public Guest open(Guest.Library library) {
    return new GuestProcess(library);
  }
}
