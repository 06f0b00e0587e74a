package org.dfpca.core;

/** Bad input or a bad option. The message is written for the user and says what to do. */
public final class DfpcaException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public DfpcaException(String message) {
    super(message);
  }

  /** Creates the exception with the fault that led to it. */
  public DfpcaException(String message, Throwable cause) {
    super(message, cause);
  }
}
