package dev.heirloom.internal.plan;

import dev.heirloom.format.internal.binary.BinaryInput;
import dev.heirloom.internal.bind.Session;
import java.io.InputStream;

/** A binary document being read, with its session, so that a plan has one thing to pass along. */
final class BinaryLoad extends BinaryInput {
  final Session session;

  BinaryLoad(byte[] document, Session session) {
    super(document, session.settings.bounds());
    this.session = session;
  }

  BinaryLoad(InputStream document, Session session) {
    super(document, session.settings.bounds());
    this.session = session;
  }

  Session session() {
    return session;
  }
}
