package dev.heirloom.internal.disk;

/**
 * One stored entry of a log: a whole document, in JSON or binary as the log's {@link Framing} is.
 *
 * @param bytes the document, without its frame or line ending; the receiver's to keep
 * @param offset where its frame or line starts in the log, after any decompression
 * @param line its line, counted from 1, or 0 in a binary log
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once and never compared.
public record LogEntry(byte[] bytes, long offset, long line) {}
