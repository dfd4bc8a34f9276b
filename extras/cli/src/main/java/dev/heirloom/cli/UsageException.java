package dev.heirloom.cli;

/** The command line asks for what cannot be done. It is thrown before any file is changed. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}
